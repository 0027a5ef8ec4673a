// Puts together the sections of a plan's report.

function addMap(overview) {
  const section = addSection('map', '', '', overview);
  const map = new PlanMap(section, sites.full.includes(1) || lanes.full.includes(1));
  section.append(html('p', {class: 'note'}, data.layoutNote, ' ', html('span', {class: 'screen-only'},
    'Point for details, drag to move, click and scroll to zoom. Click a row to find it here.')));
  return map;
}

function addBottlenecks(overview, map) {
  const rows = [
    ...allSites.filter(site => sites.full[site]).map(site => ({of: sites, index: site})),
    ...allLanes.filter(lane => lanes.full[lane]).map(lane => ({of: lanes, index: lane})),
  ];
  if (!rows.length) return;
  const capacity = numberColumn('Capacity', ({of, index}) => of.capacity[index]);
  const worth = numberColumn('One more unit saves', ({of, index}) => of.value[index]);
  const columns = informative(rows, [
    textColumn('Bottleneck', ({of, index}) => of === sites ? sites.name[index] : laneName(index)),
    capacity,
    worth,
  ]);
  const valued = columns.includes(worth);
  const note = 'The lanes and sites that are full.' +
    (valued ? ' A saving is the rate for a little more capacity there alone.' : '') +
    (valued && sites.shortBy.some(amount => amount > 0) ? ' It is for the same total delivered.' : '') +
    (data.sharp ? '' : ' Not every figure could be settled: some savings may be too high, and some ranges too narrow.');
  new Table(addSection('bottlenecks', 'Bottlenecks', note, overview), {
    rows, columns, sortBy: valued ? worth : capacity, pageSize: 12,
    pick: ({of, index}) => map.show(of === sites ? {sites: [index]} : {lanes: [index]}),
  });
}

function addLanes(map) {
  const note = [
    lanes.ranged.includes(1) && 'The plan holds while one unit cost stays in its range and nothing else changes.',
    usedLanes.some(lane => lanes.flow[lane] < 0) && 'A negative flow runs from \u201cTo\u201d to \u201cFrom\u201d.',
  ].filter(Boolean).join(' ');
  const unused = allLanes.length - usedLanes.length;
  new Table(addSection('lanes', 'Lanes', note), {
    rows: marksFirst(allLanes, laneNote), columns: laneColumns, sortBy: solved && flowColumn,
    subset: usedLanes.length > 0 && unused > 0 &&
      {label: `Include ${formatNumber(unused)} unused`, has: lane => amountOn(lane) || markedLanes.has(lane)},
    pick: lane => map.show({lanes: [lane]}),
  });
}

function addSites(map) {
  const priced = sites.price.some(price => price !== null);
  const note = priced ? 'A price is the cost of one more unit of demand there, met from the best source.' : '';
  new Table(addSection('sites', 'Sites', note), {
    rows: marksFirst(isSmall ? allSites : map.ranked, needsAttention), columns: siteColumns,
    pick: site => map.show({sites: [site]}),
  });
}

function addRoutes(map) {
  const rows = range(routes.amount.length).filter(route => routes.amount[route] > 0);
  if (!rows.length) return;
  const stops = route => routes.sites[route].map(site => sites.name[site]);
  const via = route => {
    const names = stops(route).slice(1, -1);
    const shown = names.length > 4 ? [names[0], `${names.length - 2} more`, names.at(-1)] : names;
    return shown.join(' \u2192 ') || null;
  };
  const amount = numberColumn('Amount', route => routes.amount[route]);
  const columns = informative(rows, [
    textColumn('From', route => sites.name[routes.sites[route][0]]),
    textColumn('Via', via, {search: route => stops(route).join('\n')}),
    textColumn('To', route => sites.name[routes.sites[route].at(-1)]),
    amount,
    hasCosts && numberColumn('Cost', route => routes.cost[route]),
  ]);
  const note = 'One way to split the flow into journeys.' +
    (routes.omitted ? ` The ${formatNumber(routes.omitted)} smallest are left out, to keep this page light.` : '');
  new Table(addSection('routes', 'Routes', note), {
    rows, columns, sortBy: amount, pick: route => map.show({lanes: routes.lanes[route]}),
  });
}

function addConvergence({gap, primal, dual}) {
  addLogPlot(addSection('convergence', 'Convergence', 'The relative errors at each iteration.'), [
    {name: 'Gap', colour: colours.flow, values: gap},
    {name: 'Primal residual', colour: colours.full, values: primal},
    {name: 'Dual residual', colour: colours.source, values: dual},
  ]);
}

const marksFirst = (rows, marked) => [...rows.filter(marked), ...rows.filter(row => !marked(row))];

if (allSites.length) {
  const overview = main.appendChild(html('div'));
  const map = addMap(overview);
  addBottlenecks(overview, map);
  if (allLanes.length) addLanes(map);
  addSites(map);
  addRoutes(map);
}
if (data.convergence.gap.length) addConvergence(data.convergence);
