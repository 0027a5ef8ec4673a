// What a report says about each site, lane and route, in its tables and its tooltips alike.

const {sites, lanes, routes, marks, solved} = data;
const allSites = range(sites.name.length);
const allLanes = range(lanes.from.length);
const markedSites = new Set(marks.sites);
const markedLanes = new Set(marks.lanes);
const limitingSites = new Set(marks.limitingSites);
const hasCosts = data.kind !== 'max';

// A floating-point method leaves noise in the last digits, and traces where there should be nothing.
if (!data.exact) {
  for (const values of [lanes.flow, lanes.total, lanes.value, lanes.least, lanes.most, sites.throughput, sites.leftOver,
    sites.shortBy, sites.price, sites.value, routes.amount, routes.cost, lanes.congested]) {
    const noise = 1e-9 * largest(values, Math.abs);
    values.forEach((value, i) => {
      if (value === null) return;
      const size = Math.abs(value);
      values[i] = size <= noise ? 0 : Number(size >= 1e6 ? Math.round(value) : Number(value).toPrecision(6));
    });
  }
}

const unsigned = value => typeof value === 'string' ? value.replace('-', '') : Math.abs(value);
const amountOn = lane => solved ? Math.abs(lanes.flow[lane]) : 0;
const usedLanes = allLanes.filter(amountOn);
const laneName = lane =>
  `${sites.name[lanes.from[lane]]} ${lanes.twoWay[lane] ? '\u2194' : '\u2192'} ${sites.name[lanes.to[lane]]}`;

const textColumn = (title, value, more) => ({title, value, ...more});
const numberColumn = (title, value, more) => ({title, value, numeric: true, rounded: !data.exact, ...more});

// Leaves out what is false, and the columns that are empty throughout.
const informative = (rows, columns) => columns.filter(column => column && rows.some(row => column.value(row) !== null));

const extraColumns = ({extraTitles, extra}) => extraTitles.map((title, i) => {
  const numeric = extra[i].every(cell => /^(-?\d+(\.\d+)?)?$/.test(cell));
  return {title, numeric, value: row => extra[i][row] || null, text: row => extra[i][row]};
});

// Only what is full shows as 100%.
function useColumn({capacity, full}, amount) {
  const share = row => solved && capacity[row] > 0 ? amount(row) / capacity[row] : null;
  const percent = row => share(row) === null ? '' : `${Math.min(99, Math.round(100 * share(row)))}%`;
  return numberColumn('Used', share,
    {text: row => full[row] ? 'full' : percent(row), tone: row => full[row] ? 'warning' : ''});
}

const worthColumn = ({full, value}) =>
  numberColumn('One more unit saves', row => full[row] ? value[row] ?? null : null);
const saturation = lane => solved && lanes.practical[lane] ? amountOn(lane) / lanes.practical[lane] : null;
const saturationColumn = numberColumn('Saturation', saturation, {
  text: lane => saturation(lane) === null ? '' : `${Math.round(100 * saturation(lane))}%`,
  tone: lane => saturation(lane) > 1 ? 'warning' : '',
});
const flowColumn = numberColumn('Flow', lane => lanes.flow[lane] ?? null);
const laneNote = lane => markedLanes.has(lane) ? marks.laneMeaning : null;
const siteNote = site => markedSites.has(site) ? marks.siteMeaning : limitingSites.has(site) ? marks.laneMeaning : null;

const laneColumns = informative(allLanes, [
  textColumn('From', lane => sites.name[lanes.from[lane]]),
  textColumn('To', lane => sites.name[lanes.to[lane]]),
  textColumn('Two-way', lane => lanes.twoWay[lane] ? 'yes' : null),
  flowColumn,
  numberColumn('At least', lane => lanes.lower[lane] || null),
  numberColumn('Capacity', lane => lanes.capacity[lane]),
  useColumn(lanes, amountOn),
  numberColumn('Practical capacity', lane => lanes.practical[lane] ?? null),
  saturationColumn,
  hasCosts && numberColumn(lanes.practical.length ? 'Free-flow cost' : 'Unit cost', lane => lanes.cost[lane]),
  numberColumn('Factor', lane => lanes.factor[lane] ?? null),
  numberColumn('Power', lane => lanes.power[lane] ?? null),
  numberColumn('Congested cost', lane => lanes.congested[lane] ?? null),
  numberColumn('Quadratic', lane => lanes.quadratic[lane] || null),
  hasCosts && numberColumn('Cost', lane => lanes.total[lane] ?? null),
  worthColumn(lanes),
  numberColumn('Plan holds from', lane => lanes.ranged[lane] ? lanes.least[lane] ?? -Infinity : null),
  numberColumn('Plan holds to', lane => lanes.ranged[lane] ? lanes.most[lane] ?? Infinity : null),
  textColumn('Note', laneNote, {tone: () => 'bad'}),
  ...extraColumns(lanes),
]);

const siteColumns = informative(allSites, [
  textColumn('Site', site => sites.name[site]),
  numberColumn('Supply', site => sites.supply[site] > 0 ? sites.supply[site] : null),
  numberColumn('Demand', site => sites.supply[site] < 0 ? unsigned(sites.supply[site]) : null),
  numberColumn('Left over', site => sites.leftOver[site] || null),
  numberColumn('Short by', site => sites.shortBy[site] || null, {tone: () => 'bad'}),
  numberColumn('Throughput', site => sites.throughput[site] ?? null),
  numberColumn('Capacity', site => sites.capacity[site]),
  useColumn(sites, site => sites.throughput[site]),
  numberColumn('Price', site => sites.price[site] ?? null),
  worthColumn(sites),
  textColumn('Note', siteNote, {tone: () => 'bad'}),
  ...extraColumns(sites),
]);
