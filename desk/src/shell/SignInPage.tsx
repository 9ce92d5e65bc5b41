import { api } from "../api/client";
import { Field, Form } from "../components/Form";
import { Heading } from "../components/Panel";
import { to } from "./navigation";

export function SignInPage({ ended }: { ended: boolean }) {
  // The key goes from the field to one request's header. It is in no state, address or storage.
  const signIn = async (form: HTMLFormElement) => {
    const field = form.querySelector("input");
    const key = field?.value.trim() ?? "";
    form.reset();
    if (!/^[!-~]+$/.test(key)) throw new Error("That is not a key. A key is one word, and begins with nom_.");
    await api("POST /desk/session", {}, { key });
  };

  return (
    <div class="sign-in">
      <Heading title="Sign in" />
      {ended && (
        <p class="note warn" role="status">
          You are signed out.
        </p>
      )}
      <Form submit="Sign in" onSubmit={signIn}>
        <Field
          label="Key"
          hint="The key that the exchange’s operator issued to you. Your browser keeps only a session."
        >
          <input type="password" required autocomplete="off" spellcheck={false} data-focus />
        </Field>
      </Form>
      <p class="muted">
        Anyone may read the <a href={to(["officials"])}>list of Officials</a> and the{" "}
        <a href={to(["settings"])}>published settings</a>.
      </p>
    </div>
  );
}
