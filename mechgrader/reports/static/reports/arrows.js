// Arrow keys move about the gradebook, so that Tab need stop only at the headers and the names.

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const body = document.querySelector(".gradebook tbody");

function nextLink(cell, [down, right]) {
  let row = cell.parentElement.sectionRowIndex;
  let column = cell.cellIndex;
  while ((cell = body.rows[(row += down)]?.cells[(column += right)])) {
    const link = cell.querySelector("a");
    if (link) return link;
  }
  return null;
}

if (body) {
  for (const link of body.querySelectorAll("td a")) link.tabIndex = -1;
  document.getElementById("arrows-help").hidden = false;
  body.addEventListener("keydown", (event) => {
    if (!STEPS[event.key] || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const link = nextLink(event.target.closest("td, th"), STEPS[event.key]);
    if (!link) return;
    event.preventDefault();
    link.focus({ preventScroll: true });
    link.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
