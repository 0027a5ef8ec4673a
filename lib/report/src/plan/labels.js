// Names on the map, placed so that they cover neither each other nor a site.

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// `candidates` are {text, x, y, radius, classes}, the most important first. Each takes the free place beside its site
// that hides the fewest of the points in `busy`. One that finds no free place waits for a closer zoom.
function placeLabels({pen, overlay, width, height}, candidates, busy, most) {
  const lineHeight = 14, longest = 30;
  const family = getComputedStyle(overlay).fontFamily;
  const taken = candidates.map(({x, y, radius}) =>
    ({left: x - radius, right: x + radius, top: y - radius, bottom: y + radius}));
  taken.push({left: width - 130, right: width, top: 0, bottom: 42});  // The buttons.
  const isFree = box => box.left > 2 && box.right < width - 2 && box.top > 2 && box.bottom < height - 2 &&
    !taken.some(other => overlap(box, other));
  const hides = box => busy.filter(([x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom).length;

  const labels = [];
  for (const {text, x, y, radius, classes} of candidates) {
    if (labels.length === most) break;
    const letters = [...text.replace(/\s/g, ' ')];
    const shown = letters.length > longest ? `${letters.slice(0, longest - 1).join('')}\u2026` : letters.join('');
    pen.font = `${classes.includes('major') ? 600 : 400} 12px ${family}`;
    const length = pen.measureText(shown).width + 2;
    const places = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]].map(([across, down]) => {
      const gap = radius + (across && down ? 0.5 : 3);
      const left = x + across * (gap + length / 2) - length / 2;
      const top = y + down * (gap + lineHeight / 2) - lineHeight / 2;
      return {left, top, right: left + length, bottom: top + lineHeight};
    }).filter(isFree);
    if (!places.length) continue;
    const box = places.reduce((best, place) => hides(place) < hides(best) ? place : best);
    taken.push(box);
    const style = `left: ${100 * (box.left + 1) / width}%; top: ${100 * box.top / height}%`;
    labels.push(html('span', {class: `label ${classes}`, style}, shown));
  }
  overlay.style.setProperty('--width', width);
  overlay.replaceChildren(...labels);
}
