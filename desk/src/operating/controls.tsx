import type { ComponentChildren } from "preact";
import { DialogButton } from "../components/Dialog";
import { Field, Form } from "../components/Form";

/** A button for an act that cannot be taken back. It first says what will happen. */
export function ConfirmButton({
  verb,
  what,
  act,
  children,
}: {
  verb: string;
  what: string;
  act: () => Promise<unknown>;
  children: ComponentChildren;
}) {
  return (
    <DialogButton label={`${verb}…`} title={`${verb} ${what}`}>
      {close => (
        <Form danger submit={verb} onSubmit={() => act().then(close)}>
          <p>{children}</p>
        </Form>
      )}
    </DialogButton>
  );
}

/** Something that is shown only once, ready to be copied. */
export function Secret({ label, value, children }: { label: string; value: string; children: ComponentChildren }) {
  return (
    <div class="body" role="status">
      <Field label={label} hint={children}>
        <input readOnly value={value} onFocus={event => event.currentTarget.select()} />
      </Field>
    </div>
  );
}
