'use strict';
(() => {
  // While the view moves, only about this many edges of each shade are drawn.
  const MOVING_EDGES = 4000;
  const MOST_LABELS = 80;
  const scene = JSON.parse(document.getElementById('scene').textContent);
  const canvas = document.getElementById('view');
  const pen = canvas.getContext('2d');
  const count = scene.labels.length;
  const x = new Float32Array(count);
  const y = new Float32Array(count);
  let view;
  let pointed = -1;
  let frame = 0;
  let rest = 0;

  function project(width, height) {
    const scale = 0.46 * Math.min(width, height) * view.zoom;
    const [cy, sy, cp, sp] =
        [Math.cos(view.yaw), Math.sin(view.yaw), Math.cos(view.pitch), Math.sin(view.pitch)];
    const p = scene.points;
    for (let v = 0; v < count; v++) {
      const depth = p[3 * v + 2] * cy - p[3 * v] * sy;
      x[v] = width / 2 + view.x + scale * (p[3 * v] * cy + p[3 * v + 2] * sy);
      y[v] = height / 2 + view.y - scale * (p[3 * v + 1] * cp - depth * sp);
    }
  }

  function drawEdges(moving) {
    scene.edges.forEach((ends, shade) => {
      const step = 2 * (moving ? Math.ceil(ends.length / 2 / MOVING_EDGES) : 1);
      pen.strokeStyle = scene.shades[shade];
      // Hairlines, in short paths, are many times faster to draw than anything else.
      pen.lineWidth = ends.length > MOVING_EDGES ? 0.5 : 1 + 0.3 * shade;
      for (let i = 0; i < ends.length;) {
        pen.beginPath();
        for (let batch = 0; batch < 200 && i < ends.length; batch++, i += step) {
          pen.moveTo(x[ends[i]], y[ends[i]]);
          pen.lineTo(x[ends[i + 1]], y[ends[i + 1]]);
        }
        pen.stroke();
      }
    });
  }

  function drawVertices(width, height) {
    const size = Math.max(1.5, Math.min(6, (90 * Math.sqrt(view.zoom)) / Math.sqrt(count)));
    const visible = [];
    pen.fillStyle = '#234';
    for (let v = 0; v < count; v++) {
      if (x[v] < 0 || y[v] < 0 || x[v] > width || y[v] > height) continue;
      visible.push(v);
      pen.beginPath();
      pen.arc(x[v], y[v], size / 2, 0, 2 * Math.PI);
      pen.fill();
    }
    pen.fillStyle = '#000';
    for (const v of scene.anchors) pen.fillRect(x[v] - 5, y[v] - 5, 10, 10);
    pen.font = '13px system-ui, sans-serif';
    pen.strokeStyle = '#fff';
    pen.lineWidth = 3;
    for (const v of visible.length <= MOST_LABELS ? visible :
                                                    visible.filter((w) => w === pointed)) {
      pen.strokeText(scene.labels[v], x[v] + 7, y[v] - 6);
      pen.fillText(scene.labels[v], x[v] + 7, y[v] - 6);
    }
  }

  function draw(moving) {
    const {clientWidth: width, clientHeight: height} = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    project(width, height);
    drawEdges(moving);
    drawVertices(width, height);
    canvas.dataset.drawn = count;
  }

  function moved() {
    cancelAnimationFrame(frame);
    clearTimeout(rest);
    frame = requestAnimationFrame(() => draw(true));
    rest = setTimeout(() => draw(false), 200);
  }

  function reset() {
    view = {x: 0, y: 0, zoom: 1, yaw: 0, pitch: 0};
    draw(false);
  }

  function drag(dx, dy, pan) {
    if (scene.solid && !pan) {
      view.yaw += dx / 150;
      view.pitch += dy / 150;
    } else {
      view.x += dx;
      view.y += dy;
    }
    moved();
  }

  // The point at (cx, cy) from the centre stays where it is.
  function zoom(factor, cx, cy) {
    view.x = cx + (view.x - cx) * factor;
    view.y = cy + (view.y - cy) * factor;
    view.zoom *= factor;
    moved();
  }

  function point(px, py) {
    let nearest = -1;
    let least = 100;
    for (let v = 0; v < count; v++) {
      const squared = (x[v] - px) ** 2 + (y[v] - py) ** 2;
      if (squared < least) [nearest, least] = [v, squared];
    }
    if (nearest === pointed) return;
    pointed = nearest;
    clearTimeout(rest);
    rest = setTimeout(() => draw(false), 60);
  }

  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => event.buttons ?
      drag(event.movementX, event.movementY, event.shiftKey) :
      point(event.offsetX, event.offsetY);
  canvas.onwheel = (event) => {
    event.preventDefault();
    const factor = Math.exp(-Math.sign(event.deltaY) * 0.15);
    zoom(factor, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
  };
  canvas.onkeydown = (event) => {
    const step = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [
                    0, 20
                  ]}[event.key];
    const factor = {'+': 1.25, '=': 1.25, '-': 0.8}[event.key];
    if (step) drag(step[0], step[1], event.shiftKey);
    if (factor && !event.ctrlKey) zoom(factor, 0, 0);
    if (step) event.preventDefault();
  };
  canvas.ondblclick = reset;
  window.onresize = moved;
  reset();
})();
