// A button with data-copy="ID" copies that field's text.

for (const button of document.querySelectorAll("[data-copy]")) {
  const field = document.getElementById(button.dataset.copy);
  const status = document.getElementById(`${field.id}-status`);
  button.hidden = false;
  field.addEventListener("focus", () => field.select());
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = button.dataset.copied;
    } catch {
      // Browsers offer no clipboard to a site served over plain HTTP.
      field.focus();
      status.textContent = button.dataset.selected;
    }
  });
}
