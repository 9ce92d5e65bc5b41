import { api } from "../api/client";
import type { Official } from "../api/schema";
import { Choice, Field, Form, useInput } from "../components/Form";

const ANSWERS = { no: "No", yes: "Yes" };

/** Puts an Official on the list, or changes the titles of one who is. */
export function OfficialForm({ known, onDone }: { known?: Official; onDone: () => void }) {
  const name = useInput(known?.name ?? "");
  const officer = useInput<keyof typeof ANSWERS>(known?.officer ? "yes" : "no");
  const chief = useInput<keyof typeof ANSWERS>(known?.chiefRegulatoryOfficer ? "yes" : "no");
  const save = () => {
    const titles = { officer: officer.value === "yes", chiefRegulatoryOfficer: chief.value === "yes" };
    return api("POST /officials", {}, { body: { name: name.value.trim(), ...titles } });
  };
  return (
    <Form submit="Save Official" onSubmit={() => save().then(onDone)}>
      {!known && (
        <Field label="Name" hint="To sign in, they also need a key in this name.">
          <input required maxLength={64} autocomplete="off" {...name} />
        </Field>
      )}
      <div class="row">
        <Field label="Exchange officer" hint="May review on their own motion.">
          <Choice options={ANSWERS} {...officer} />
        </Field>
        <Field label="Chief Regulatory Officer" hint="Hears of cases that nobody takes up.">
          <Choice options={ANSWERS} {...chief} />
        </Field>
      </div>
    </Form>
  );
}
