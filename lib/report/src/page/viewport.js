// A canvas that pans and zooms, with a tooltip.

class Viewport {
  // `draw()` paints the picture, whose point (x, y) is at `toScreen(x, y)`. `describe(x, y)` gives the contents of the
  // tooltip for a point on the screen, or nothing. `bounds` is {left, right, top, bottom}, with y growing downwards.
  constructor(parent, {bounds, aspect, margin, draw, describe}) {
    Object.assign(this, {bounds, margin, draw, describe, paintTime: 0});
    this.canvas = html('canvas');
    this.overlay = html('div');
    this.stage = html('div', {class: 'stage'}, this.canvas, this.overlay);
    this.tooltip = html('div', {class: 'tooltip', hidden: ''});
    const button = (text, title, click) => html('button', {title, 'aria-label': title, click}, text);
    this.frame = html('div', {class: 'viewport', tabindex: 0, style: `aspect-ratio: ${aspect}`}, this.stage,
      html('div', {class: 'zoom'}, button('+', 'Zoom in', () => this.zoom(2)),
        button('\u2212', 'Zoom out', () => this.zoom(0.5)), button('Fit', 'Show everything', () => this.fit())),
      this.tooltip);
    parent.append(this.frame);
    this.listen();
  }

  listen() {
    const at = event => {
      const box = this.frame.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    let held = null;
    fill(this.stage, {
      pointerdown: event => {
        held = at(event);
        if (event.isTrusted) this.stage.setPointerCapture(event.pointerId);
      },
      pointerup: () => { held = null; },
      pointercancel: () => { held = null; },
      pointerleave: () => { this.tooltip.hidden = true; },
      pointermove: event => {
        const [x, y] = at(event);
        if (!held) return this.hover(x, y);
        this.move({scale: this.view.scale, x: this.view.x + x - held[0], y: this.view.y + y - held[1]});
        held = [x, y];
      },
      dblclick: event => this.zoom(2, ...at(event)),
      // The wheel scrolls the page until the reader has turned to the picture.
      wheel: event => {
        if (!event.ctrlKey && !this.frame.contains(document.activeElement)) return;
        event.preventDefault();
        this.zoom(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 300), ...at(event));
      },
    }, []);
    new ResizeObserver(() => this.frame.clientWidth !== this.width && this.fit()).observe(this.frame);
  }

  toScreen(x, y) { return [this.view.x + x * this.view.scale, this.view.y + y * this.view.scale]; }

  fit({left, right, top, bottom} = this.bounds) {
    this.width = this.frame.clientWidth;
    this.height = this.frame.clientHeight;
    const room = (size, margin) => Math.max(size - 2 * margin, size / 2);
    const scale = Math.min(room(this.width, this.margin.x) / Math.max(right - left, 1e-3),
      room(this.height, this.margin.y) / Math.max(bottom - top, 1e-3));
    this.view = {scale, x: (this.width - scale * (left + right)) / 2, y: (this.height - scale * (top + bottom)) / 2};
    this.paint();
  }

  zoom(wanted, x = this.width / 2, y = this.height / 2) {
    const scale = clamp(this.view.scale * wanted, 50, 1e7);
    const factor = scale / this.view.scale;
    this.move({scale, x: x + (this.view.x - x) * factor, y: y + (this.view.y - y) * factor});
  }

  // The old picture follows at once, and a slow one is painted anew only when the movement rests.
  move(view) {
    this.view = view;
    this.tooltip.hidden = true;
    const factor = view.scale / this.painted.scale;
    this.stage.style.transform =
      `translate(${view.x - this.painted.x * factor}px, ${view.y - this.painted.y * factor}px) scale(${factor})`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.paint(), this.paintTime > 12 ? 150 : 0);
  }

  paint() {
    const start = performance.now();
    const density = Math.max(2, devicePixelRatio);  // Sharp on paper too.
    this.canvas.width = this.width * density;
    this.canvas.height = this.height * density;
    this.pen = this.canvas.getContext('2d');
    this.pen.scale(density, density);
    this.stage.style.transform = '';
    this.painted = this.view;
    this.draw();
    this.paintTime = performance.now() - start;
  }

  hover(x, y) {
    const contents = this.painted === this.view && this.describe(x, y);
    this.tooltip.hidden = !contents;
    if (!contents) return;
    this.tooltip.replaceChildren(...contents);
    this.tooltip.style.left = '0';
    const {offsetWidth, offsetHeight} = this.tooltip;
    this.tooltip.style.left = `${Math.max(0, x + offsetWidth + 16 < this.width ? x + 14 : x - offsetWidth - 14)}px`;
    this.tooltip.style.top = `${clamp(y + 14, 0, this.height - offsetHeight - 4)}px`;
  }
}
