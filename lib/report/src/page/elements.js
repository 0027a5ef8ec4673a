// What all scripts of a report use: its data, and ways to make elements and to write numbers.

const data = JSON.parse(document.getElementById('data').textContent);

// Strings among the children become text nodes, so that no name is ever read as markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const main = document.querySelector('main');

function addSection(id, title, note, parent = main) {
  const section = html('section', {id});
  if (title) section.append(html('h2', {}, title), html('p', {class: 'note'}, note));
  return parent.appendChild(section);
}

const range = count => Array.from({length: count}, (_, i) => i);
const largest = (items, size) => items.reduce((most, item) => Math.max(most, size(item)), 0);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

// Takes a number, or the digits of one that is too long for a double, and keeps them all.
function formatNumber(value) {
  if (value === null) return '';
  return String(value).replace('Infinity', '\u221e')
    .replace(/\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, '\u202f'));
}
