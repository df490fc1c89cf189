// Keeps what a plane says by storey on the same floors when rows of the storey grid come, go or move.
import { form, named } from "./visibility.js";

const list = form.querySelector('[data-list="storeys"]');
const BY_STOREY = ["columns", "beams", "brace_areas_cm2", "stiffness_kn_m"].map((key) => `planes.${key}`);

const storeyRows = () => [...list.querySelector("[data-rows]").children];
let known = list ? storeyRows() : [];

// The controls that this module rewrites, so that undoing can put them back.
export const FOLLOWERS = ["planes.top_storey", ...BY_STOREY];

const items = (text) => text.split(";").map((item) => item.trim()).filter(Boolean).flatMap((item) => {
  const [, times, value] = item.match(/^(\d{1,3})\s*\*\s*(.+)$/) ?? [item, 1, item];
  return Array(Number(times)).fill(value);
});

function shorthand(values) {
  const runs = [];
  for (const value of values) {
    if (runs.at(-1)?.value === value) runs.at(-1).times += 1;
    else runs.push({ value, times: 1 });
  }
  return runs.map(({ value, times }) => (times > 1 && runs.length > 1 ? `${times}*${value}` : value)).join("; ");
}

// For each row, the place that it had; a new row takes that of the row below, which it copies.
function origins(rows) {
  let last = 0;
  return rows.map((row) => (last = known.includes(row) ? known.indexOf(row) : last));
}

function follow(plane, rows) {
  const top = named("planes.top_storey", plane)[0];
  const reach = /^\d+$/.test(top.value.trim()) ? Number(top.value) : null;
  const from = origins(rows);
  const reached = rows.findLastIndex((row) => known.includes(row) && known.indexOf(row) < reach) + 1;
  if (reach && reach <= known.length) top.value = reached;
  for (const name of BY_STOREY) {
    const control = named(name, plane)[0];
    const values = items(control.value);
    const count = values.length === known.length ? rows.length : values.length === reach ? reached : 0;
    if (values.length > 1 && count) control.value = shorthand(from.slice(0, count).map((at) => values[at]));
  }
}

// Rows that were all replaced or turned over are other storeys, or were in the wrong order: numbers then stand.
function isSameBuilding(rows) {
  const places = rows.map((row) => known.indexOf(row)).filter((at) => at >= 0);
  return places.length > 0 && places.every((at, order) => !order || at > places[order - 1]);
}

list?.addEventListener("rows-changed", ({ detail }) => {
  const rows = storeyRows();
  if (!detail?.undone && rows.length !== known.length && isSameBuilding(rows)) {
    for (const plane of form.querySelectorAll("#planes [data-row]")) follow(plane, rows);
  }
  known = rows;
});
