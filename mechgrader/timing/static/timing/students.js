// Narrows the list of students as a name is typed. Those who are ticked stay in sight.

const list = document.querySelector("[data-students]");
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

if (list) {
  const search = list.querySelector("input[type=search]");
  const rows = [...list.querySelectorAll("label")].map((label) => [label, folded(label.textContent)]);
  search.hidden = false;
  search.addEventListener("input", () => {
    const words = folded(search.value).split(/\s+/);
    for (const [label, name] of rows) {
      label.hidden = !label.control.checked && !words.every((word) => name.includes(word));
    }
  });
  search.addEventListener("keydown", (event) => {
    if (event.key === "Enter") event.preventDefault();
  });
}
