// Brings an element's content up to date, and leaves alone what is already so.
// Most of a plot survives a slider's move, and laying its text out again is the slow part. Focus survives too.

export function patch(element, markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  patchChildren(element, template.content);
}

function patchChildren(parent, model) {
  const present = [...parent.childNodes];
  const wanted = [...model.childNodes];
  for (const extra of present.slice(wanted.length)) extra.remove();
  wanted.forEach((node, index) => (present[index] ? patchNode(present[index], node) : parent.append(node)));
}

function patchNode(node, model) {
  if (model.hasAttribute?.("data-unchanged") || node.isEqualNode(model)) return;
  if (node.nodeName !== model.nodeName) {
    node.replaceWith(model);
  } else if (node.nodeType === Node.ELEMENT_NODE) {
    patchAttributes(node, model);
    patchChildren(node, model);
  } else {
    node.data = model.data;
  }
}

function patchAttributes(element, model) {
  for (const name of element.getAttributeNames()) if (!model.hasAttribute(name)) element.removeAttribute(name);
  for (const name of model.getAttributeNames()) {
    const value = model.getAttribute(name);
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}
