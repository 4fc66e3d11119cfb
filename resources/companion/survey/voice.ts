/** Spoken commands, where the browser can listen, and only while the user wants it. */
import { byId } from "../common/dom";
import type { Command } from "./board";

interface Recognition {
  continuous: boolean;
  lang: string;
  onresult: (event: { results: SpeechRecognitionResultList }) => void;
  onerror: (event: { error: string }) => void;
  onend: () => void;
  start: () => void;
  stop: () => void;
}

/** The one with the longest name among the words, so that "turn slice" is not taken for "slice". */
function commandIn(speech: string, commands: Command[]): Command | undefined {
  const words = ` ${speech.toLowerCase().replace(/[^a-z]+/g, " ")} `;
  const named = commands.filter(({ name }) => words.includes(` ${name.toLowerCase()} `));
  const command = named.sort((a, b) => b.name.length - a.name.length)[0];
  return words.includes(command?.isOn ? " show " : " hide ") ? undefined : command;
}

export function offerListening(commands: () => Command[], say: (text: string) => void): void {
  const makers = window as unknown as Record<string, (new () => Recognition) | undefined>;
  const Maker = makers.SpeechRecognition ?? makers.webkitSpeechRecognition;
  if (!Maker) {
    return;
  }
  const button = byId("listen");
  const recognition = Object.assign(new Maker(), { continuous: true, lang: "en" });
  const isOn = (): boolean => button.ariaPressed === "true";
  recognition.onresult = ({ results }) =>
    commandIn(results[results.length - 1]?.[0]?.transcript ?? "", commands())?.run();
  recognition.onend = () => isOn() && recognition.start();
  recognition.onerror = ({ error }) => {
    if (error !== "no-speech") {
      button.ariaPressed = "false";
      say(`This browser cannot listen now (${error}).`);
    }
  };
  button.hidden = false;
  button.onclick = () => {
    button.ariaPressed = String(!isOn());
    if (isOn()) {
      recognition.start();
    } else {
      recognition.stop();
    }
  };
}
