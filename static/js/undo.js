// «Deshacer» for the last action that removed or overwrote rows. The next edit withdraws it.
import { edited } from "./form.js";
import { FOLLOWERS } from "./reach.js";
import { form, named } from "./visibility.js";

const offer = Object.assign(document.createElement("p"), { className: "undo", role: "status", hidden: true });
document.querySelector("main").append(offer);
let isFresh = false;

// Call it just before the action. `others` are the fields outside the list that the action also sets.
export function offerUndo(list, text, others = []) {
  const holder = list.querySelector("[data-rows]");
  const rows = [...holder.children];
  const values = [...holder.querySelectorAll("[name]"), ...[...others, ...FOLLOWERS].flatMap((name) => named(name))].map((control) => [control, control.value]);
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Deshacer" });
  button.addEventListener("click", () => {
    holder.replaceChildren(...rows);
    for (const [control, value] of values) control.value = value;
    list.querySelector('[role="status"]')?.replaceChildren();
    list.dispatchEvent(new CustomEvent("rows-changed", { detail: { undone: true } }));
    edited();
  });
  offer.replaceChildren(text, button);
  offer.hidden = false;
  isFresh = true;
}

document.body.addEventListener("edited", () => {
  offer.hidden = !isFresh;
  isFresh = false;
});

form.addEventListener("input", () => { offer.hidden = true; });

form.addEventListener("keydown", (event) => {
  if (offer.hidden || event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  offer.querySelector("button").click();
});
