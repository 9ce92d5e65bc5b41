import { render } from "preact";
import { Desk } from "./shell/Desk";

render(<Desk />, document.getElementById("desk")!);
