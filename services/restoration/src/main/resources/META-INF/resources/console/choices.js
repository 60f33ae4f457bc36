/** The policies and kinds of hazard that the service knows. */

import { call } from "./api.js";
import { report } from "./state.js";

/**
 * Opens a form once the lists are here.
 * @param {(choices: {policies: string[], hazardKinds: string[]}) => void} open
 */
export const withChoices = (open) => () =>
  call("choices").then(
    (choices) => {
      report("load the choices");
      open(choices);
    },
    (failure) => report("load the choices", failure),
  );

/** @param {string[]} labels */
export const asMenu = (labels) => Object.fromEntries(labels.map((label) => [label, label]));
