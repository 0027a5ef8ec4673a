// Tables that sort, filter and turn pages. Only the rows in view are elements, so any length is fast.

const collator = new Intl.Collator('en', {numeric: true});

// A column is {title, value(row), numeric?, rounded?, text?(row), tone?(row), search?(row)}.
// An empty cell has the value null.
const cellText = (column, row) =>
  column.text?.(row) ?? (column.numeric ? formatNumber(column.value(row)) : column.value(row) ?? '');

// Zeros are added to exact numbers so that their decimal points line up.
function columnTexts(column, rows) {
  const texts = rows.map(row => cellText(column, row));
  if (!column.numeric || column.rounded || column.text) return texts;
  const decimals = text => /\.(\d+)$/.exec(text)?.[1].length ?? 0;
  const most = largest(texts, decimals);
  const padded = text => `${text}${decimals(text) ? '' : '.'}${'0'.repeat(most - decimals(text))}`;
  return most > 0 && most <= 6 ? texts.map(text => /^[-\d\u202f.]+$/.test(text) ? padded(text) : text) : texts;
}

// Numbers that are the same as doubles may differ in their last digits.
function compareNumbers(a, b) {
  return a - b || (a === b ? 0 : Math.sign(a) * collator.compare(String(a), String(b)));
}

// Empty cells come last in either direction.
function sortRows(rows, column, descending) {
  const compare = column.numeric ? compareNumbers : collator.compare;
  const sign = descending ? -1 : 1;
  return rows.map(row => [column.value(row), row])
    .sort(([a], [b]) => a === null || b === null ? (a === null) - (b === null) : sign * compare(a, b))
    .map(([, row]) => row);
}

class Table {
  // `subset` is {label, has(row)}: the rows to show until the reader asks for all. `pick(row)` answers a click.
  constructor(section, {rows, columns, sortBy, subset, pick, pageSize = rows.length <= 60 ? 60 : 25}) {
    Object.assign(this, {rows, columns, subset, pick, pageSize, searchTexts: new Map()});
    this.search =
      html('input', {type: 'search', placeholder: 'Filter', 'aria-label': 'Filter', input: () => this.filter()});
    this.showAll = html('input', {type: 'checkbox', change: () => this.filter()});
    this.count = html('span', {class: 'count'});
    this.previous = html('button', {class: 'previous', click: () => this.show(this.page - 1)}, 'Previous');
    this.next = html('button', {class: 'next', click: () => this.show(this.page + 1)}, 'Next');
    this.headers = columns.map(column => html('th', {class: column.numeric ? 'number' : ''},
      html('button', {click: () => this.sort(column)}, column.title)));
    this.body = html('tbody');
    const choice = subset ? html('label', {}, this.showAll, ' ', subset.label) : '';
    section.append(
      html('div', {class: 'toolbar'}, this.search, choice, this.count, this.previous, this.next),
      html('div', {class: 'scroller'},
        html('table', {}, html('thead', {}, html('tr', {}, ...this.headers)), this.body)));
    if (sortBy) this.sort(sortBy);
    else this.filter();
  }

  sort(column) {
    this.descending = column === this.sortedBy ? !this.descending : Boolean(column.numeric);
    this.sortedBy = column;
    this.rows = sortRows(this.rows, column, this.descending);
    const order = this.descending ? 'descending' : 'ascending';
    for (const [i, header] of this.headers.entries())
      header.setAttribute('aria-sort', this.columns[i] === column ? order : 'none');
    this.filter();
  }

  searchText(row) {
    if (!this.searchTexts.has(row)) {
      const texts = this.columns.filter(column => !column.numeric).map(column => (column.search ?? column.value)(row));
      this.searchTexts.set(row, texts.join('\n').toLowerCase());
    }
    return this.searchTexts.get(row);
  }

  filter() {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const wanted = this.subset && !this.showAll.checked ? this.subset.has : () => true;
    this.matches = this.rows.filter(row => wanted(row) && words.every(word => this.searchText(row).includes(word)));
    this.show(0);
  }

  show(page) {
    this.page = page;
    const total = this.matches.length;
    const first = page * this.pageSize;
    const end = Math.min(first + this.pageSize, total);
    const rows = this.matches.slice(first, end);
    const texts = this.columns.map(column => columnTexts(column, rows));
    this.body.replaceChildren(...rows.map((row, i) => this.rowElement(row, texts.map(column => column[i]))));
    this.count.textContent =
      total ? `${formatNumber(first + 1)}\u2013${formatNumber(end)} of ${formatNumber(total)}` : 'No rows';
    this.previous.disabled = first === 0;
    this.next.disabled = end === total;
    this.previous.hidden = this.next.hidden = total <= this.pageSize;
  }

  rowElement(row, texts) {
    const cells = this.columns.map((column, i) =>
      html('td', {class: `${column.numeric ? 'number' : ''} ${column.tone?.(row) ?? ''}`}, texts[i]));
    return html('tr', this.pick ? {class: 'pickable', click: () => this.pick(row)} : {}, ...cells);
  }
}
