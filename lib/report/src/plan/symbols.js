// How sites and lanes look, on the map and in its legend.

const colours = {
  idle: '#c9d1da', flow: '#3d80bd', full: '#e8850f', marked: '#c01d4a', picked: '#ffe14d',
  source: '#17694a', demand: '#26384a', transit: '#ffffff',
};

function strokeCourse(pen, course, colour, width) {
  pen.beginPath();
  pen.moveTo(course.x0, course.y0);
  if (course.bent) pen.quadraticCurveTo(course.cx, course.cy, course.x1, course.y1);
  else pen.lineTo(course.x1, course.y1);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

function drawArrow(pen, course, colour, width) {
  const [x, y] = pointOn(course, 0.55);
  const [aheadX, aheadY] = pointOn(course, 0.56);
  const size = 3 + 0.75 * width;
  pen.save();
  pen.translate(x, y);
  pen.rotate(Math.atan2(aheadY - y, aheadX - x));
  pen.beginPath();
  const corners = [[1.3, 0], [-0.8, 0.95], [-0.4, 0], [-0.8, -0.95]];
  for (const [along, across] of corners) pen.lineTo(along * size, across * size);
  pen.fillStyle = colour;
  pen.fill();
  pen.restore();
}

// Sources are squares, and all else is round.
function drawSite(pen, x, y, {role, radius, ring, halo}) {
  const outline = size => {
    pen.beginPath();
    if (role === 'source') pen.rect(x - size * 0.9, y - size * 0.9, size * 1.8, size * 1.8);
    else pen.arc(x, y, size, 0, 2 * Math.PI);
  };
  const disc = (size, colour) => {
    outline(size);
    pen.fillStyle = colour;
    pen.fill();
  };
  if (halo) disc(radius * 1.4 + 5, halo);
  if (ring) disc(radius + 3.5, ring);
  disc(radius + Math.min(1, radius / 4), '#fff');
  disc(radius, role === 'transit' ? colours.demand : colours[role]);
  if (role === 'transit') disc(radius * 0.68, colours.transit);
}

function legendKey(label, paint) {
  const canvas = html('canvas', {width: 78, height: 60});
  const pen = canvas.getContext('2d');
  pen.scale(3, 3);
  paint(pen);
  return html('label', {}, canvas, label);
}
const siteKey = (label, look) => legendKey(label, pen => drawSite(pen, 15, 10, {radius: look.halo ? 3.5 : 5, ...look}));
const laneKey = (label, colour, width) => legendKey(label, pen => {
  const course = curve([0, 10], [26, 10], 0);
  strokeCourse(pen, course, colour, width);
  if (width > 1) drawArrow(pen, course, colour, width);
});
