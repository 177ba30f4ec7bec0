import type { ReactNode } from "react";
import { ActionForm } from "@/components/forms/action-form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { addRuleAction } from "@/lib/alerts/actions";
import type { RuleDraft } from "@/lib/alerts/rules";
import { listNamed } from "@/lib/resources/registry";
import { AddDestination } from "./add-destination";
import { type RuleChoices, RuleFields } from "./rule-fields";
import { RuleFilter } from "./rule-filter";

export function NewRule({ draft, ...choices }: RuleChoices & { draft: RuleDraft }): ReactNode {
  const { list, query, lastWeek } = draft;
  const [one, many] = listNamed(list).noun;
  const destinationId = choices.destinations[0]?.id ?? null;
  return (
    <>
      {!destinationId && <Notice action={<AddDestination />}>There is nowhere to send an alert yet.</Notice>}
      <Card className="grid grid-cols-1 gap-4">
        <div className="grid grid-cols-1 gap-1.5 border-b pb-4">
          <RuleFilter list={list} query={query} />
          <p className="text-muted text-xs">
            {lastWeek.toLocaleString("en-US")} {lastWeek === 1 ? one : many} of the last 7 days{" "}
            {lastWeek === 1 ? "matches" : "match"}.
          </p>
        </div>
        <ActionForm action={addRuleAction} values={{ list, query }} submitLabel="Create alert">
          <RuleFields key={destinationId} rule={{ name: "", destinationId, lockMinutes: null }} {...choices} />
        </ActionForm>
      </Card>
    </>
  );
}
