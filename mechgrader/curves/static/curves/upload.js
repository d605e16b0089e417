// Refuses a file that is too large before any of it is sent.

const input = document.querySelector("#file");
const message = document.querySelector("#too-large");

function check() {
  const tooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  message.textContent = tooLarge ? message.dataset.text : "";
  input.setCustomValidity(message.textContent);
  input.setAttribute("aria-invalid", String(tooLarge));
}

input.addEventListener("change", check);
if (input.files.length > 0) check();
