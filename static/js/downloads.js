// Has the server make a file before asking for it, so that the page stays and says that it is on its way.
const notice = document.getElementById("composing");
const coming = new Set();
const ready = new Set();

async function prepare(link) {
  const start = Date.now();
  const clock = setInterval(() => {
    notice.hidden = false;
    notice.firstElementChild.textContent = `${Math.round((Date.now() - start) / 1000)} s`;
  }, 400);
  coming.add(link);
  await fetch(link.href, { method: "HEAD" }).catch(() => {});
  coming.delete(link);
  clearInterval(clock);
  notice.hidden = true;
  ready.add(link);
  link.click();
}

// On the window, so that a page that must save first has had its turn.
window.addEventListener("click", (event) => {
  const link = event.target.closest?.("a[data-file]");
  if (!link || ready.delete(link) || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (!coming.has(link)) prepare(link);
});
