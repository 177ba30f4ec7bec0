import { deviceLabel } from "../attempt";
import { usual } from "../profile";
import { discount, type Factor } from "./factor";

const OWN_ADDRESS_WEIGHT = 0.4;

export const newDevice: Factor = {
  name: "new_device",
  points: 20,
  description: "The device's fingerprint, or else its browser and operating system, is new to the person.",
  evaluate({ login, profile, learning, newDevice, ownAddress }) {
    if (learning || !newDevice || profile.devices.length + profile.fingerprints.length === 0) return null;
    const label = deviceLabel(login);
    const summary = login.deviceFingerprint
      ? `This device${label ? ` (${label})` : ""} has a fingerprint that is new to them.`
      : `${label} is new to them.`;
    const fired = {
      summary,
      evidence: { usual_devices: usual(profile.devices.length > 0 ? profile.devices : profile.fingerprints) },
    };
    return ownAddress ? discount(fired, OWN_ADDRESS_WEIGHT, "they have used this address before") : fired;
  },
};
