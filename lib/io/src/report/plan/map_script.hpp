// The map of a plan.
#pragma once

#include <string_view>

namespace netopt {

inline constexpr std::string_view map_script = R"js(
const isSmall = allSites.length <= 200 && allLanes.length <= 1000;
const mostFlow = largest(usedLanes, amountOn);
const roleOf = site => sites.supply[site] > 0 ? 'source' : sites.supply[site] < 0 ? 'demand' : 'transit';
const weightOf = site => Math.max(Math.abs(sites.supply[site]), isSmall ? sites.throughput[site] ?? sites.capacity[site] : 0);
const mostWeight = largest(allSites, weightOf) || 1;
const needsAttention = site => markedSites.has(site) || limitingSites.has(site) || sites.shortBy[site] > 0;
const colourOf = lane => markedLanes.has(lane) ? colours.marked : lanes.full[lane] ? colours.full : colours.flow;

function boundsOf(someSites, padding = 0) {
  const least = values => someSites.reduce((low, site) => Math.min(low, values[site]), Infinity) - padding;
  const most = values => someSites.reduce((high, site) => Math.max(high, values[site]), -Infinity) + padding;
  return {left: least(sites.x), right: most(sites.x), top: least(sites.y), bottom: most(sites.y)};
}

// In a small network, lanes between the same two sites bend apart.
function laneBends() {
  const seen = new Map();
  return allLanes.map(lane => {
    const ends = [lanes.from[lane], lanes.to[lane]];
    const key = String(lanes.flow[lane] < 0 ? ends.reverse() : ends);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return 0.16 * seen.get(key) - 0.09;
  });
}

function distanceToCourse(x, y, course) {
  const pieces = course.bent ? 8 : 1;
  let least = Infinity;
  for (let i = 0; i < pieces; ++i) {
    const [ax, ay] = pointOn(course, i / pieces);
    const [bx, by] = pointOn(course, (i + 1) / pieces);
    const t = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
    least = Math.min(least, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
  }
  return least;
}

class PlanMap {
  constructor(section) {
    const laneRank = lane => (markedLanes.has(lane) ? 2 : lanes.full[lane] ?? 0) + amountOn(lane) / (2 * mostFlow || 1);
    const siteRank = site => 4 * needsAttention(site) + 2 * (sites.full[site] ?? 0) + weightOf(site) / mostWeight;
    this.active = allLanes.filter(lane => amountOn(lane) || markedLanes.has(lane)).sort((a, b) => laneRank(a) - laneRank(b));
    this.idle = allLanes.filter(lane => !amountOn(lane) && !markedLanes.has(lane));
    this.ranked = [...allSites].sort((a, b) => siteRank(b) - siteRank(a));
    this.bends = isSmall ? laneBends() : [];
    this.picked = {sites: [], lanes: []};

    // Idle lanes start hidden where they would only paint the map grey.
    const length = lane => Math.hypot(sites.x[lanes.from[lane]] - sites.x[lanes.to[lane]],
      sites.y[lanes.from[lane]] - sites.y[lanes.to[lane]]);
    this.showIdle = html('input', {type: 'checkbox', class: 'screen-only', change: () => this.viewport.paint()});
    this.showIdle.checked = !this.active.length || this.idle.reduce((sum, lane) => sum + length(lane), 0) < 600;

    const bounds = boundsOf(allSites);
    const figure = section.appendChild(html('div', {class: 'figure'}));
    this.viewport = new Viewport(figure, {
      bounds, margin: {x: 100, y: 36}, draw: () => this.draw(), describe: (x, y) => this.describe(x, y),
      aspect: clamp((bounds.right - bounds.left) / (bounds.bottom - bounds.top) || 2, isSmall ? 1.85 : 1.45, 2.6),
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
        siteKey(solved ? 'Short, or in a group that is' : marks.siteMeaning, {role: 'demand', halo: `${colours.marked}44`}),
      limitingSites.size && siteKey(marks.laneMeaning, {role: 'transit', ring: colours.marked}),
      usedLanes.length && laneKey(`Flow, widest at ${formatNumber(mostFlow)}`, colours.flow, 3),
      lanes.full.includes(1) && laneKey('Full lane', colours.full, 3),
      markedLanes.size && laneKey(marks.laneMeaning, colours.marked, 3),
      this.idle.length && html('label', {}, laneKey(solved ? 'Unused lane' : 'Lane', colours.idle, 1), this.showIdle),
    ];
    return html('div', {class: 'legend'}, ...keys.filter(Boolean));
  }

  place(site) { return this.viewport.toScreen(sites.x[site], sites.y[site]); }

  // Runs the way that the goods do. A lane from a site to itself is a spike above it.
  course(lane) {
    const ends = [this.place(lanes.from[lane]), this.place(lanes.to[lane])];
    const [[x0, y0], [x1, y1]] = lanes.flow[lane] < 0 ? ends.reverse() : ends;
    if (lanes.from[lane] === lanes.to[lane]) return {lane, x0: x0 - 4, y0, cx: x0, cy: y0 - 50, x1: x1 + 4, y1, bent: true};
    const bend = this.bends[lane] ?? 0;
    return {lane, x0, y0, x1, y1, cx: (x0 + x1) / 2 + bend * (y1 - y0), cy: (y0 + y1) / 2 - bend * (x1 - x0), bent: bend > 0};
  }

  inView(someLanes) {
    const {width, height} = this.viewport;
    return someLanes.map(lane => this.course(lane)).filter(({x0, y0, cx, cy, x1, y1}) =>
      Math.max(x0, cx, x1) > 0 && Math.min(x0, cx, x1) < width && Math.max(y0, cy, y1) > 0 && Math.min(y0, cy, y1) < height);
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
    this.drawSites(active);
  }

  // The more line there is to show, the finer the pen.
  drawFlows(courses) {
    const {pen, width, height} = this.viewport;
    const length = ({x0, y0, x1, y1}) => Math.min(Math.hypot(x1 - x0, y1 - y0), width);
    const ink = courses.reduce((sum, course) => sum + length(course), 1);
    const widest = clamp(0.12 * width * height / ink, 1.5, isSmall ? 9 : 6);
    const crowded = widest < 3;
    let sinceArrow = 0;
    for (const course of courses) {
      const {lane} = course;
      const share = amountOn(lane) / (mostFlow || 1);
      const thickness = Math.max(widest * (0.14 + 0.86 * share), markedLanes.has(lane) ? widest / 3 : 0);
      pen.globalAlpha = crowded ? 0.45 + 0.55 * share : 1;
      strokeCourse(pen, course, colourOf(lane), thickness);
      sinceArrow += length(course);
      const directed = amountOn(lane) || !lanes.twoWay[lane];
      if (crowded || !directed || length(course) < (isSmall ? 24 : 10) || (!isSmall && sinceArrow < 70)) continue;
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
    const size = clamp(75 / Math.sqrt(shown.length), 1.5, isSmall ? 11 : 7);
    this.spots = shown.map(([site, x, y]) => ({site, x, y, radius: size * (0.3 + 0.7 * Math.sqrt(weightOf(site) / mostWeight))}));
    for (const {site, x, y, radius} of [...this.spots].reverse()) {
      const troubled = markedSites.has(site) || sites.shortBy[site] > 0;
      const ring = limitingSites.has(site) ? colours.marked : sites.full[site] && colours.full;
      const halo = picked.has(site) ? colours.picked : troubled && `${colours.marked}44`;
      drawSite(pen, x, y, {role: roleOf(site), radius, ring, halo});
    }

    const candidates = this.spots.slice(0, 400).map(({site, x, y, radius}) => ({
      x, y, text: sites.name[site], radius: radius + (sites.full[site] || needsAttention(site) ? 4 : 1),
      classes: `${isSmall && roleOf(site) !== 'demand' ? 'major' : ''} ${needsAttention(site) ? 'marked' : ''}`,
    }));
    const busy = courses.length > 300 ? [] : courses.flatMap(course => range(25).map(i => pointOn(course, i / 24)));
    placeLabels(this.viewport, candidates, busy, visible.length <= 200 ? 200 : 20);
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
)js";

}  // namespace netopt
