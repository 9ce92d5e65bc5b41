import { render } from "preact";
import { Desk } from "./shell/Desk";

const root = document.getElementById("desk");
if (!root) throw new Error("The page has no element with the id “desk”.");
render(<Desk />, root);
