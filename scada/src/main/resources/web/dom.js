// Elements are built, never parsed from markup, so text from settings or the network stays text.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** The tag may carry classes, as in "p.soft". A plain object before the children holds attributes. */
function make(namespace, tag, children) {
  const [name, ...classes] = tag.split('.');
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  const node = document.createElementNS(namespace, name);
  return fill(node, { class: classes.join(' ').trim() || false, ...attributes }, children);
}

export const html = (tag, ...children) => make('http://www.w3.org/1999/xhtml', tag, children);
export const svg = (tag, ...children) => make('http://www.w3.org/2000/svg', tag, children);

export const panel = (title, ...children) => html('section.panel', title && html('h2', title), children);
export const row = (cells, tone = '') => html(`tr.${tone}`, cells.map((cell) => html('td', cell)));

export function table(kind, heads, rows) {
  const head = heads && html('thead', html('tr', heads.map((text) => html('th', text))));
  return html('div.scroll', html(`table.${kind}`, head, html('tbody', rows)));
}

/** Gives a node these children. It changes only what differs, so focus, scrolling and selection last. */
export function show(parent, ...children) {
  morph(parent, fill(document.createDocumentFragment(), {}, children));
}

function morph(parent, wanted) {
  const children = [...wanted.childNodes];
  children.forEach((next, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.append(next);
    else if (old.nodeName !== next.nodeName) old.replaceWith(next);
    else if (old.isEqualNode(next)) return;
    else if (old.nodeType === Node.TEXT_NODE) old.data = next.data;
    else {
      old.getAttributeNames().filter((name) => !next.hasAttribute(name)).forEach((name) => old.removeAttribute(name));
      for (const { name, value } of next.attributes) old.setAttribute(name, value);
      morph(old, next);
    }
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}
