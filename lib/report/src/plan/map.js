// The map of a plan.

const isSmall = allSites.length <= 200 && allLanes.length <= 600;
const mostFlow = largest(usedLanes, amountOn);
const roleOf = site => sites.supply[site] > 0 ? 'source' : sites.supply[site] < 0 ? 'demand' : 'transit';
const weightOf = site =>
  Math.max(Math.abs(sites.supply[site]), isSmall ? sites.throughput[site] ?? sites.capacity[site] : 0);
const mostWeight = largest(allSites, weightOf) || 1;
const needsAttention = site => markedSites.has(site) || limitingSites.has(site) || sites.shortBy[site] > 0;
const colourOf = lane => markedLanes.has(lane) ? colours.marked : lanes.full[lane] ? colours.full : colours.flow;

class PlanMap {
  // A map that is not wide leaves room for a table beside it, if `mayShare`.
  constructor(section, mayShare) {
    const laneRank = lane => (markedLanes.has(lane) ? 2 : lanes.full[lane] ?? 0) + amountOn(lane) / (2 * mostFlow || 1);
    const siteRank = site => 4 * needsAttention(site) + 2 * (sites.full[site] ?? 0) + weightOf(site) / mostWeight;
    this.active = allLanes.filter(lane => amountOn(lane) || markedLanes.has(lane))
      .sort((a, b) => laneRank(a) - laneRank(b));
    this.idle = allLanes.filter(lane => !amountOn(lane) && !markedLanes.has(lane));
    this.ranked = [...allSites].sort((a, b) => siteRank(b) - siteRank(a));
    this.bends = isSmall ? laneBends() : [];
    this.picked = {sites: [], lanes: []};

    // Idle lanes start hidden where they would only paint the map grey.
    const length = lane => spanOf(curve(...endsOf(lane).map(placeOf), 0));
    this.showIdle = html('input', {type: 'checkbox', class: 'screen-only', change: () => this.viewport.paint()});
    this.showIdle.checked = !this.active.length || this.idle.reduce((sum, lane) => sum + length(lane), 0) < 600;

    const bounds = boundsOf(allSites);
    const shape = (bounds.right - bounds.left) / (bounds.bottom - bounds.top) || 1;
    this.shares = mayShare && shape < 1.1;
    section.parentNode.classList.toggle('side-by-side', this.shares);
    const figure = section.appendChild(html('div', {class: 'figure'}));
    this.viewport = new Viewport(figure, {
      bounds, margin: {x: this.shares ? 72 : 100, y: 30}, aspect: this.shares ? 1 : clamp(shape, 1.55, 2.6),
      draw: () => this.draw(), describe: (x, y) => this.describe(x, y),
    });
    figure.append(this.legend());
    this.viewport.fit();
  }

  legend() {
    const hasRole = role => allSites.some(site => roleOf(site) === role);
    const keys = [
      hasRole('source') && siteKey('Supply', {role: 'source'}),
      hasRole('transit') && siteKey('Transit', {role: 'transit'}),
      hasRole('demand') && siteKey('Demand', {role: 'demand'}),
      sites.full.includes(1) && siteKey('Full site', {role: 'transit', ring: colours.full}),
      allSites.some(site => markedSites.has(site) || sites.shortBy[site] > 0) &&
        siteKey(solved ? 'Short, or in a group that is' : marks.siteMeaning,
          {role: 'demand', halo: `${colours.marked}44`}),
      limitingSites.size && siteKey(marks.laneMeaning, {role: 'transit', ring: colours.marked}),
      usedLanes.length && laneKey(`Flow up to ${formatNumber(mostFlow)}`, colours.flow, 3),
      lanes.full.includes(1) && laneKey('Full lane', colours.full, 3),
      markedLanes.size && laneKey(marks.laneMeaning, colours.marked, 3),
      this.idle.length && fill(laneKey(solved ? 'Unused' : 'Lane', colours.idle, 1), {}, [this.showIdle]),
    ];
    return html('div', {class: 'legend'}, ...keys.filter(Boolean));
  }

  place(site) { return this.viewport.toScreen(sites.x[site], sites.y[site]); }

  course(lane) {
    const [from, to] = endsOf(lane);
    const course =
      from === to ? loop(this.place(from)) : curve(this.place(from), this.place(to), this.bends[lane] ?? 0);
    course.lane = lane;
    return course;
  }

  inView(someLanes) {
    const {width, height} = this.viewport;
    return someLanes.map(lane => this.course(lane)).filter(({x0, y0, cx, cy, x1, y1}) =>
      Math.max(x0, cx, x1) > 0 && Math.min(x0, cx, x1) < width &&
        Math.max(y0, cy, y1) > 0 && Math.min(y0, cy, y1) < height);
  }

  draw() {
    const {pen} = this.viewport;
    const idle = this.showIdle.checked ? this.inView(this.idle) : [];
    const active = this.inView(this.active);
    this.courses = [idle, active];
    pen.lineCap = 'butt';
    for (const course of idle) strokeCourse(pen, course, colours.idle, idle.length > 5000 ? 0.5 : 1);
    if (!solved && isSmall) {
      for (const course of idle) if (!lanes.twoWay[course.lane]) drawArrow(pen, course, colours.idle, 1);
    }
    pen.lineCap = 'round';
    for (const course of this.inView(this.picked.lanes)) strokeCourse(pen, course, colours.picked, 16);
    this.drawFlows(active);
    this.drawSites(solved ? active : [...active, ...idle]);
  }

  // The more line there is to show, the finer the pen.
  drawFlows(courses) {
    const {pen, width, height} = this.viewport;
    const length = course => Math.min(spanOf(course), width);
    const share = course => amountOn(course.lane) / (mostFlow || 1);
    const room = weight => width * height / courses.reduce((sum, course) => sum + weight(course) * length(course), 1);
    const thinnest = clamp(0.03 * room(() => 1), 0.3, isSmall ? 1.3 : 0.9);
    const widest = clamp(0.06 * room(share), 1.5, isSmall ? 10 : 6);
    const crowded = thinnest < 0.5;
    const fewAreFull = room(({lane}) => lanes.full[lane] ?? 0) > 200;
    let sinceArrow = 0;
    for (const course of courses) {
      const {lane} = course;
      const standsOut = markedLanes.has(lane) || (lanes.full[lane] && fewAreFull);
      const thickness = Math.max(thinnest + (widest - thinnest) * share(course), standsOut ? 2.5 : 0);
      pen.globalAlpha = crowded && !standsOut ? 0.6 + 0.4 * share(course) : 1;
      strokeCourse(pen, course, colourOf(lane), thickness);
      sinceArrow += length(course);
      const directed = amountOn(lane) || !lanes.twoWay[lane];
      const hasRoom = isSmall ? length(course) >= 24 : length(course) >= 10 && sinceArrow >= 70;
      if (!directed || !hasRoom || (crowded && thickness < 2)) continue;
      drawArrow(pen, course, colourOf(lane), thickness);
      sinceArrow = 0;
    }
    pen.globalAlpha = 1;
  }

  drawSites(courses) {
    const {pen, width, height} = this.viewport;
    const picked = new Set(this.picked.sites);
    const visible = this.ranked.map(site => [site, ...this.place(site)])
      .filter(([, x, y]) => x > 0 && x < width && y > 0 && y < height);
    const matters = site => weightOf(site) > 0 || sites.full[site] || needsAttention(site) || picked.has(site);
    const shown = visible.length <= 400 ? visible : visible.filter(([site]) => matters(site));
    const share = site => weightOf(site) / mostWeight;
    const smallest = clamp(19 / Math.sqrt(shown.length), 0.45, 3.5);
    const biggest = clamp(50 / Math.sqrt(shown.reduce((sum, [site]) => sum + share(site), 0)), 1.5, isSmall ? 11 : 7);
    this.spots = shown.map(([site, x, y]) =>
      ({site, x, y, radius: smallest + Math.max(0, biggest - smallest) * Math.sqrt(share(site))}));
    pen.fillStyle = colours.idle;
    if (!this.showIdle.checked) for (const [, x, y] of visible) pen.fillRect(x - 0.5, y - 0.5, 1, 1);
    for (const {site, x, y, radius} of [...this.spots].reverse()) {
      const troubled = markedSites.has(site) || sites.shortBy[site] > 0;
      const ring = limitingSites.has(site) ? colours.marked : sites.full[site] && colours.full;
      const halo = picked.has(site) ? colours.picked : troubled && `${colours.marked}44`;
      drawSite(pen, x, y, {role: roleOf(site), radius, ring, halo});
    }

    const noticeable = this.spots.slice(0, 400).filter(({site, radius}) => radius >= 2.6 || needsAttention(site));
    const candidates = noticeable.map(({site, x, y, radius}) => ({
      x, y, text: sites.name[site], radius: radius + (sites.full[site] || needsAttention(site) ? 4 : 1),
      classes: `${isSmall && roleOf(site) !== 'demand' ? 'major' : ''} ${needsAttention(site) ? 'marked' : ''}`,
    }));
    const busy = courses.length > 300 ? [] : courses.flatMap(course => range(25).map(i => pointOn(course, i / 24)));
    placeLabels(this.viewport, candidates, busy, visible.length <= 200 ? 200 : 15);
  }

  describe(x, y) {
    const nearest = (items, distance) => {
      let best = null, least = 5;
      for (const item of items) {
        const away = distance(item);
        if (away < least) [best, least] = [item, away];
      }
      return best;
    };
    const facts = (title, columns, row) => [html('strong', {}, title), ...columns
      .filter(column => column.value(row) !== null)
      .map(column => html('div', {}, html('span', {}, column.title), html('span', {}, cellText(column, row))))];
    const spot = nearest(this.spots, spot => Math.hypot(spot.x - x, spot.y - y) - spot.radius);
    if (spot) return facts(sites.name[spot.site], siteColumns.slice(1), spot.site);
    const [idle, active] = this.courses;
    const distance = course => distanceToCourse(x, y, course);
    const course = nearest(active, distance) ?? nearest(idle, distance);
    return course && facts(laneName(course.lane), laneColumns.slice(2), course.lane);
  }

  // Lights up some sites and lanes, and brings them into view.
  show({sites: someSites = [], lanes: someLanes = []}) {
    this.picked = {sites: someSites, lanes: someLanes};
    const ends = someLanes.flatMap(lane => [lanes.from[lane], lanes.to[lane]]);
    this.viewport.fit(isSmall ? undefined : boundsOf([...someSites, ...ends], 0.03));
    this.viewport.frame.scrollIntoView({block: 'nearest', behavior: 'smooth'});
  }
}
