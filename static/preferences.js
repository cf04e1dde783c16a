// What the browser remembers. Storage can be switched off, and then nothing is remembered.
const NOTATION = "simplex-tutor.notation";
const DRAFT = "simplex-tutor.draft";
const LETTER_KEYS = "simplex-tutor.letter-keys";

export function stored(key, storage = "localStorage") {
  try {
    return window[storage].getItem(key);
  } catch {
    return null;
  }
}

export function store(key, value, storage = "localStorage") {
  try {
    window[storage].setItem(key, value);
  } catch {
    // The choice still travels in the link.
  }
}

export const rememberedNotation = () => stored(NOTATION) ?? "";
export const rememberNotation = (notation) => store(NOTATION, notation);
export const rememberedDraft = () => stored(DRAFT, "sessionStorage");
export const rememberDraft = (text) => store(DRAFT, text, "sessionStorage");
export const wantsLetterKeys = () => stored(LETTER_KEYS) !== "off";
export const rememberLetterKeys = (isOn) => store(LETTER_KEYS, isOn ? "on" : "off");
