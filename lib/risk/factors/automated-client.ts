import type { Factor } from "./factor";

export const automatedClient: Factor = {
  name: "automated_client",
  points: 30,
  description: "A login meant for people came from a script's user agent.",
  evaluate({ login }) {
    if (login.deviceType !== "script" || login.authMethod === "api_key" || login.authMethod === "remembered")
      return null;
    return {
      summary: `The client is ${login.browser ?? "a script"}, not a browser.`,
      evidence: { client: login.browser },
    };
  },
};
