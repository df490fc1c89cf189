// Lists of rows (storeys, layers, planes) that work like a spreadsheet: keys, copies, pasting.
import { edited } from "./form.js";
import { offerUndo } from "./undo.js";
import { form, hasValues } from "./visibility.js";

export const rowsOf = (list) => [...list.querySelector("[data-rows]").children];
export const controlsOf = (row) => [...row.querySelectorAll("[name]")];
const shownControlsOf = (row) => controlsOf(row).filter((control) => !control.closest("[hidden]"));

export function changed(list) {
  list.dispatchEvent(new Event("rows-changed"));
  edited();
}

function say(list, text) {
  list.querySelector("[data-faults]").replaceChildren(Object.assign(document.createElement("p"), { className: "fault", textContent: text }));
}

export function addRow(list, after) {
  const row = list.querySelector(":scope > template").content.firstElementChild.cloneNode(true);
  if (after) after.after(row);
  else list.querySelector("[data-rows]").append(row);
  return row;
}

function hasRoom(list, more) {
  const fits = rowsOf(list).length + more <= Number(list.dataset.most);
  if (!fits) say(list, `No caben: el máximo es de ${list.dataset.most} filas.`);
  return fits;
}

// «Planta 2» is followed by «Planta 3»; a level, a basement or a name without a number is not repeated.
const nextName = (name) => (/(^|[^\d.,+\-−])\d+$/.test(name) && !/s[oó]t/i.test(name) ? name.replace(/\d+$/, (number) => Number(number) + 1) : "");

// A storey put between others pushes their numbers up; a plane takes the first free one.
function keepNamesApart(list, row) {
  const nameOf = (one) => one.querySelector('[name$=".name"]');
  const twinOf = (one) => rowsOf(list).find((other) => other !== one && nameOf(one).value && nameOf(other).value === nameOf(one).value);
  for (let twin = nameOf(row) && twinOf(row); twin; twin = twinOf(row)) {
    if (row.matches("tr") && twin === row.nextElementSibling) row = twin;
    nameOf(row).value = nextName(nameOf(row).value);
  }
}

// The storeys over one that goes take the numbers that it leaves. Only «Planta N»: other names come from the drawings.
function closeNumbering(row) {
  const nameOf = (one) => one?.querySelector('[name="storeys.name"]');
  let free = nameOf(row)?.value ?? "";
  if (!/^planta \d+$/i.test(free) || nameOf(row.previousElementSibling)?.value === free) return;
  for (let next = row.nextElementSibling; nameOf(next)?.value === nextName(free); next = next.nextElementSibling) {
    [nameOf(next).value, free] = [free, nameOf(next).value];
  }
}

function repeat(list, source, times) {
  if (!Number.isInteger(times) || times < 1) return say(list, "Veces: escriba un número entero, de 1 en adelante.");
  if (!hasRoom(list, times)) return;
  for (let last = source, made = 0; made < times; made += 1) {
    const values = controlsOf(last).map(({ name, value }) => (name.endsWith(".name") ? nextName(value) : value));
    last = addRow(list, last);
    controlsOf(last).forEach((control, at) => { control.value = values[at]; });
    keepNamesApart(list, last);
  }
  changed(list);
}

const ACTIONS = {
  add(list) {
    if (!hasRoom(list, 1)) return;
    const row = addRow(list);
    changed(list);
    shownControlsOf(row)[0].focus();
  },
  copy: (list, row) => repeat(list, row, 1),
  repeat: (list) => repeat(list, list.querySelector(".current") ?? rowsOf(list).at(-1), Number(list.querySelector("[data-times]").value)),
  reverse(list) {
    list.querySelector("[data-rows]").prepend(...rowsOf(list).filter(hasValues).reverse());
    changed(list);
  },
  remove(list, row) {
    if (hasValues(row)) offerUndo(list, "Se ha quitado una fila.");
    const neighbour = row.nextElementSibling ?? row.previousElementSibling ?? (row.matches("tr") ? addRow(list) : null);
    closeNumbering(row);
    row.remove();
    changed(list);
    (neighbour?.querySelector('[data-action="remove"]') ?? list.querySelector('[data-action="add"]')).focus();
  },
};

form.addEventListener("click", ({ target }) => {
  ACTIONS[target.dataset.action]?.(target.closest("[data-list]"), target.closest("[data-row]"));
});

form.addEventListener("focusin", ({ target }) => {
  const row = target.closest("tr[data-row]");
  if (!row) return;
  row.parentElement.querySelector(".current")?.classList.remove("current");
  row.classList.add("current");
});

function neighbourOf(cell, row, key) {
  const cells = shownControlsOf(row);
  const [at, whole] = [cells.indexOf(cell), cell.selectionEnd - cell.selectionStart === cell.value.length];
  if (key === "ArrowLeft" && (whole || cell.selectionEnd === 0)) return cells[at - 1];
  if (key === "ArrowRight" && (whole || cell.selectionStart === cell.value.length)) return cells[at + 1];
  const other = { ArrowUp: row.previousElementSibling, ArrowDown: row.nextElementSibling, Enter: row.nextElementSibling }[key];
  return other && shownControlsOf(other)[at];
}

form.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (key === "Enter" && "times" in target.dataset) {
    event.preventDefault();
    return ACTIONS.repeat(target.closest("[data-list]"));
  }
  const row = target.matches("input") && target.closest("tr[data-row]");
  if (!row || event.shiftKey || event.altKey) return;
  const list = row.closest("[data-list]");
  if (key === "Enter") event.preventDefault();
  if (key === "Enter" && !row.nextElementSibling && hasRoom(list, 1)) {
    addRow(list);
    changed(list);
  }
  const next = neighbourOf(target, row, key);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select?.();
});

form.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  let row = event.target.closest("tr[data-row]");
  if (!row || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const list = row.closest("[data-list]");
  const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
  if (!list.dispatchEvent(new CustomEvent("table-pasted", { detail: { text, lines, cell: event.target }, cancelable: true }))) return;
  const first = shownControlsOf(row).indexOf(event.target);
  const names = shownControlsOf(row).slice(first).map((control) => control.name);
  if (lines.some((line) => line.length > names.length)) return say(list, "Lo pegado tiene más columnas de las que se ven desde esa celda. Muestre las que faltan, o péguelo con su cabecera.");
  if (!hasRoom(list, rowsOf(list).indexOf(row) + lines.length - rowsOf(list).length)) return;
  if (hasValues(list)) offerUndo(list, "Se ha pegado sobre la tabla.");
  for (const line of lines) {
    row ??= addRow(list);
    line.forEach((value, at) => { controlsOf(row).find((control) => control.name === names[at]).value = value.trim(); });
    row = row.nextElementSibling;
  }
  changed(list);
});

for (const list of form.querySelectorAll("[data-list]:has(table)")) if (!rowsOf(list).length) addRow(list);
