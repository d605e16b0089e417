// A curve on the answer sheet. Its plot comes from the server, so it goes when another page changes the answer.

function nameIn(text) {
  try {
    return String(JSON.parse(text).name ?? "");
  } catch {
    return "";
  }
}

for (const field of document.querySelectorAll(".curve-field")) {
  const input = field.querySelector("[data-answer]");
  const drawn = field.closest("[data-question]").querySelector("input[name^=shown-]").value;

  function show() {
    const state = input.value === drawn ? "saved" : input.value ? "replaced" : "removed";
    field.querySelector("[data-curve=replaced] .file-name").textContent = nameIn(input.value);
    for (const part of field.querySelectorAll("[data-curve]")) part.hidden = part.dataset.curve !== state;
  }

  input.addEventListener("replaced", show);
  show();
}
