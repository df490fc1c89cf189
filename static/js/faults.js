// Puts each fault that the server lists beside its field.
import { form, named, refreshVisibility } from "./visibility.js";

function controlOf(item) {
  const { name, row } = item.dataset;
  if (name === "site.municipality" && !document.getElementById("town").closest("[hidden]")) return document.getElementById("town");
  const found = named(name === "storeys.loads" ? "storeys.loads.permanent" : name)[row ?? 0];
  if (found && !found.closest("[data-only][hidden]")) return found;
  if (name.startsWith("site.")) return form.querySelector(`[name="ui.${/soil|layers|\.c$/.test(name) ? "soil" : "hazard"}"]:checked`);
  return form.querySelector(`[data-list="${CSS.escape(name)}"] [data-rows] [name], [data-list="${CSS.escape(name)}"] [data-action="add"]`);
}

function reveal(control) {
  for (let parent = control.closest("details"); parent; parent = parent.parentElement.closest("details")) parent.open = true;
}

export function showFaults(list) {
  for (const old of form.querySelectorAll(".fault")) old.remove();
  for (const control of form.querySelectorAll(".wanted, [aria-invalid]")) {
    control.classList.remove("wanted");
    control.removeAttribute("aria-invalid");
  }
  for (const item of list.querySelectorAll("li[data-name]")) {
    const control = controlOf(item);
    if (!control) continue;
    if ("missing" in item.dataset) {
      control.classList.add("wanted");
      continue;
    }
    const holder = control.closest(".field") ?? control.closest("[data-list]").querySelector("[data-faults]");
    const message = Object.assign(document.createElement("p"), { className: "fault", textContent: item.textContent });
    if (holder.querySelectorAll(".fault").length < 4) holder.insertBefore(message, holder.querySelector(":scope > .help"));
    if (control.name === item.dataset.name || control.closest(".field")) control.setAttribute("aria-invalid", "true");
    reveal(control);
  }
  refreshVisibility();
}

function goToFault(item) {
  const control = controlOf(item);
  if (!control) return;
  reveal(control);
  control.focus();
  control.scrollIntoView({ block: "center" });
}

document.addEventListener("click", ({ target }) => {
  const item = target.closest(".faults li[data-name]");
  if (item) goToFault(item);
});
