import { Surveyor } from "./survey/surveyor";

new Surveyor();
