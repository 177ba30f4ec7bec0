import type { DestinationKind } from "../vocabulary";
import type { Channel } from "./channel";
import { email } from "./email";
import { slack } from "./slack";
import { webhook } from "./webhook";

export const channels: Record<DestinationKind, Channel> = { webhook, slack, email };
