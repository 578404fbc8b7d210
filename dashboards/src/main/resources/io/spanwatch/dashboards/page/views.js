// The page's views, in the order of their tabs. A view is a module whose default export has:
//
//   path, title  Its address is #/PATH in the fleet's list, and #/bridges/ID/PATH in a bridge's.
//   mount(root, {id, item, tab})  Builds its layout once. `item` is what follows PATH in the
//                address, and in a view of the fleet `tab` follows that.
//                It returns an object with either or both of these, which may be async:
//     poll()       is called about once a second;
//     update({bridge, assessment, summary})  is called whenever the bridge's results change.
//   shows({bridge, assessment})  Optional: whether this bridge has the tab.
//   unlisted     Optional: a view of the fleet that the main navigation leaves out.
//   withoutResults  Optional: it also shows while results are missing or being rebuilt, when
//                `assessment` is null.
//
// What a view throws is shown in its place, and the call is made again a second later.
import alerts from './views/alerts.js';
import deliveries from './views/deliveries.js';
import edit from './views/edit.js';
import fieldData from './views/field-data.js';
import fleet from './views/fleet.js';
import overview from './views/overview.js';
import plan from './views/plan.js';
import sections from './views/sections.js';
import sensors from './views/sensors.js';
import setup from './views/setup.js';
import strength from './views/strength.js';
import studies from './views/studies.js';
import traffic from './views/traffic.js';
import upload from './views/upload.js';
import whatIf from './views/what-if.js';

export const fleetViews = [
  fleet,
  alerts,
  plan,
  studies,
  setup,
];

export const bridgeViews = [
  overview,
  sections,
  strength,
  traffic,
  sensors,
  whatIf,
  fieldData,
  upload,
  deliveries,
  edit,
];
