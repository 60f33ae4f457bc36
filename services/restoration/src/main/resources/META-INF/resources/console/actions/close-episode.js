/** Closes a live region's episode, after saying what that forgets. */

import { call, inRegion } from "../api.js";
import { openDrawer } from "../drawer.js";
import { update } from "../state.js";
import { done, form } from "./form.js";

export function closeEpisode() {
  update({ trial: null });
  openDrawer("Close the episode", () =>
    form(
      "Damage that is only estimated leaves the map, the routes and the plan, for everyone. Bridges that nobody inspected become unknown, and routes cross them. Reported damage stays until it is reported repaired.",
      [],
      {
        async "Close it"() {
          /** @type {{id: string}} */
          const { id } = await call(inRegion("close-episode"), { method: "POST" });
          return done(`Closed. To undo it, withdraw the event ${id}.`);
        },
      },
    ),
  );
}
