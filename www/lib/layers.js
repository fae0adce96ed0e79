/** What a picture of a layout shows, until the user says otherwise. @type {import("#bindings").Layers} */
export const DEFAULT_LAYERS = {
  names: true,
  pins: true,
  wires: true,
  box: true,
  path: true,
  slack: false,
  congestion: false,
  deadSpace: false,
};
