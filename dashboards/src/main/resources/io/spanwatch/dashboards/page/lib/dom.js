// Builds and updates elements. Text only ever becomes a text node, so it cannot turn into markup.
const HANDLERS = ['onclick', 'oninput', 'onchange', 'onsubmit', 'onkeydown'];

const nodes = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child !== null && child !== undefined && child !== false && child !== '')
    .map((child) => (child instanceof Node ? child : document.createTextNode(child)));

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (HANDLERS.includes(name)) element[name] = value;
    else if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...nodes(children));
  return element;
}

/** An HTML element. Children may be text, elements or lists; null and false are left out. */
export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/**
 * Makes an element's content equal to these children and touches only what differs, so focus,
 * selection and scrolling stay. A child with `data-key` keeps its element when the order changes.
 * Pass plain elements: a chart or a table is appended once, and has its own `set`.
 */
export function fill(parent, ...children) {
  const focused = document.activeElement;
  reconcile(parent, nodes(children));
  if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
  return parent;
}

const keyOf = (node) => node.getAttribute?.('data-key') ?? null;

function reconcile(parent, wanted) {
  const keyed = new Map([...parent.children].filter(keyOf).map((node) => [keyOf(node), node]));
  let next = parent.firstChild;
  for (const node of wanted) {
    const key = keyOf(node);
    const old = key ? keyed.get(key) : next && !keyOf(next) ? next : null;
    keyed.delete(key);
    const kept = old?.nodeName === node.nodeName ? morph(old, node) : node;
    if (kept === next) next = next.nextSibling;
    else parent.insertBefore(kept, next);
  }
  while (next) {
    const surplus = next;
    next = next.nextSibling;
    surplus.remove();
  }
}

function morph(old, node) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== node.data) old.data = node.data;
    return old;
  }
  for (const { name } of [...old.attributes]) if (!node.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of node.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  for (const name of HANDLERS) if (old[name] !== node[name]) old[name] = node[name];
  reconcile(old, [...node.childNodes]);
  return old;
}

export const button = (label, onclick, kind = '') => h('button', { type: 'button', class: kind, onclick }, label);

/** A titled panel. `tools` stand to the right of the title. */
export const card = ({ title, note, tools, kind = '' }, ...children) =>
  h(
    'section',
    { class: `card ${kind}` },
    h(
      'header',
      null,
      h('div', null, h('h2', null, title), note && h('p', { class: 'muted' }, note)),
      tools && h('div', { class: 'tools' }, tools),
    ),
    children,
  );

/** Cards side by side, as far as the width allows. */
export const columns = (...cards) => h('div', { class: 'columns' }, cards);

/** One leading figure. Put several in an element of class `tiles`. */
export const tile = (label, value, note) =>
  h(
    'div',
    { class: 'tile' },
    h('span', { class: 'muted' }, label),
    h('strong', null, value),
    h('span', { class: 'muted' }, note),
  );

/** The tone is info, good, warning or critical. Each has a symbol as well as a colour. */
export const badge = (tone, text, title) => h('span', { class: `badge ${tone}`, title }, text);

export const notice = (tone, lead, ...children) =>
  h('div', { class: `notice ${tone}` }, h('div', null, lead && h('strong', null, lead, ' '), children));

/** Stands where there is nothing to show, and says what to do. */
export const empty = (title, ...advice) => h('div', { class: 'empty' }, h('strong', null, title), h('p', null, advice));

/** Pairs of label and value. */
export const facts = (pairs) =>
  h(
    'dl',
    { class: 'facts' },
    pairs.filter(Boolean).map(([label, value]) => [h('dt', null, label), h('dd', null, value)]),
  );

/** The address of a bridge's view. */
export const bridgeLink = (id, ...rest) => ['#/bridges', ...[id, ...rest].map(encodeURIComponent)].join('/');

let toastTimer;

/** Confirms an action for a few seconds. */
export function toast(text) {
  const place = document.getElementById('toast');
  fill(place, h('p', null, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(place), 6000);
}
