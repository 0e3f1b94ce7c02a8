// Rewrites any text as LaTeX in plain ASCII that pdfLaTeX, XeLaTeX and LuaLaTeX all compile.

/** Makes a table from words such as "αalpha": a character, and then the name of its command. */
function commands(words, format) {
  const entries = words.trim().split(/\s+/);
  return Object.fromEntries(entries.map((word) => [word[0], format(word.slice(1))]));
}

const TEXT_COMMANDS = String.raw`
  \textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar "textquotedbl
  'textquotesingle …dots –textendash —textemdash ―textemdash ‘textquoteleft ’textquoteright
  “textquotedblleft ”textquotedblright „quotedblbase «guillemotleft »guillemotright
  ¡textexclamdown ¿textquestiondown
  €texteuro £pounds ¥textyen ¢textcent °textdegree ‰textperthousand §S ¶P †dag •textbullet
  ©textcopyright ®textregistered ™texttrademark ¼textonequarter ½textonehalf ¾textthreequarters
  ßss æae ÆAE œoe ŒOE øo ØO łl ŁL đdj ĐDJ ðdh ÐDH þth ÞTH ŋng ŊNG ıi ĳij ĲIJ ‚quotesinglbase
  ‹guilsinglleft ›guilsinglright ‡ddag ¤textcurrency ¦textbrokenbar ´textasciiacute ƒtextflorin
  №textnumero ℃textcelsius ₩textwon ₦textnaira ₫textdong ₱textpeso ₤textlira ฿textbaht
`;
const MATH_COMMANDS = `
  αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda
  μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
  ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
  ≈approx ≤leq ≥geq ≠neq ≡equiv ∼sim ∝propto ±pm ×times ÷div ·cdot ∞infty √surd ∂partial ∑Sigma
  ←leftarrow →rightarrow ↔leftrightarrow ↑uparrow ↓downarrow ⇐Leftarrow ⇒Rightarrow ⇔Leftrightarrow
  ∈in ∉notin ⊂subset ⊆subseteq ∩cap ∪cup ∅emptyset ∧wedge ∨vee ¬neg ⊥perp ℓell
  ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ⟨langle ⟩rangle ‖Vert ◦circ ✓checkmark ★bigstar
`;
const REPLACEMENTS = {
  ...commands(TEXT_COMMANDS, (name) => `\\${name}{}`),
  ...commands(MATH_COMMANDS, (name) => `$\\${name}$`),
  // These Greek letters have no command, since they look like Latin ones.
  ...commands("ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo", (letter) => letter),
  ...Object.fromEntries([..."#$%&_{}"].map((sign) => [sign, `\\${sign}`])),
  "`": "\\textasciigrave{}",
  // The braces keep two hyphens from becoming a dash.
  ...Object.fromEntries([..."-\u2010\u2011\u2012"].map((hyphen) => [hyphen, "-{}"])),
  "−": "$-$",
  "′": "$'$",
};
const ACCENTS = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0323": "d",
  "\u0326": "textcommabelow",
  "\u0327": "c",
  "\u0328": "k",
};
const MATH_ACCENTS = {
  "\u0301": "acute",
  "\u0302": "hat",
  "\u0303": "tilde",
  "\u0304": "bar",
  "\u0307": "dot",
  "\u0308": "ddot",
};
const isBelow = (accent) => accent >= "\u0323";
const RARE_LATIN_LETTER = /^[\u0180-\u024f\u1e00-\u1eff]$/u;
const SUBSCRIPT = /[₀-₎ₐ-ₜᵢ-ᵪⱼ]/u;
const SUPERSCRIPT = /[¹²³⁰ⁱ⁴-ⁿʰ-ʸªº]/u;
// Joiners, direction marks and the selectors that choose an emoji's style.
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const WITH_ITS_ACCENTS = /\P{M}\p{M}*|\p{M}+/gu;

/** The lines that define `\ceCharacter` and `\ceCode`, for a document whose text uses them. */
export const FALLBACK_MACROS = String.raw`
% A character that the fonts lack is shown as a box with its Unicode number. To show the character
% itself, compile with XeLaTeX or LuaLaTeX, and name a font that has it in the next line.
\newcommand\ceExtraFontName{DejaVu Sans}
\newcommand\ceCode[2]{{\fontsize{0.36em}{0.33em}\selectfont \fboxsep=0.12em \fboxrule=0.08em
  \fbox{\vbox{\hbox{#1}\hbox{#2}}}}}
\iftutex
  \IfFontExistsTF{\ceExtraFontName}
    {\newfontfamily\ceExtraFont{\ceExtraFontName}}{\let\ceExtraFont\relax}
  \newcommand\ceIfInFont[2]{\iffontchar\font"#1 \symbol{"#1}\else#2\fi}
  \newcommand\ceCharacter[2]{\ceIfInFont{#1}{{\ceExtraFont\ceIfInFont{#1}{#2}}}}
\else
  \newcommand\ceCharacter[2]{#2}
\fi`;

/** Returns LaTeX that shows `text`. Where it has `\ceCharacter`, it needs `FALLBACK_MACROS`. */
export function latexText(text) {
  const visible = text.replace(/[\s\p{Cc}]/gu, " ").replace(INVISIBLE, "");
  return visible.normalize("NFC").replace(WITH_ITS_ACCENTS, accentedCharacter);
}

/** Returns LaTeX for one character and the combining accents that follow it. */
function accentedCharacter(letters) {
  if (letters in REPLACEMENTS) return REPLACEMENTS[letters];
  const [base, ...accents] = letters.normalize("NFD");
  const plain = knownCharacter(base);
  if (plain === undefined) return [...letters].map((letter) => fromFont(letter)).join("");
  // LaTeX can put an accent under an accented letter, but not above one with an accent under it.
  const aboveFirst = accents.toSorted((one, other) => isBelow(one) - isBelow(other));
  const accented = aboveFirst.reduce(withAccent, plain);
  // Beyond the common letters, XeLaTeX and LuaLaTeX do better with a font's own letter.
  return RARE_LATIN_LETTER.test(letters) ? fromFont(letters, accented) : accented;
}

/** Returns LaTeX for a character without accents, or undefined if LaTeX has no command for it. */
function knownCharacter(letter) {
  if (letter in REPLACEMENTS) return REPLACEMENTS[letter];
  if (letter <= "~") return letter;
  const ordinary = letter.normalize("NFKD");
  if (SUBSCRIPT.test(letter)) return `\\textsubscript{${latexText(ordinary)}}`;
  if (SUPERSCRIPT.test(letter)) return `\\textsuperscript{${latexText(ordinary)}}`;
  // Ligatures, full-width letters and the like stand for plain ones.
  return /^[!-~]+$/.test(ordinary) ? latexText(ordinary) : undefined;
}

function withAccent(latex, accent) {
  const [, formula] = latex.match(/^\$([^$]*)\$$/) ?? [];
  if (formula && accent in MATH_ACCENTS) return `$\\${MATH_ACCENTS[accent]}{${formula}}$`;
  const isLetter = /^(\\[^{]+\{)*[A-Za-z]\}*$/.test(latex);
  if (isLetter && accent in ACCENTS) return `\\${ACCENTS[accent]}{${latex}}`;
  return latex + fromFont(accent);
}

/** Returns LaTeX that takes a character from a font, or else shows `substitute` or its number. */
function fromFont(letter, substitute) {
  const code = letter.codePointAt(0).toString(16).toUpperCase().padStart(4, "0");
  const box = `\\ceCode{${code.slice(0, -2)}}{${code.slice(-2)}}`;
  return `\\ceCharacter{${code}}{${substitute ?? box}}`;
}
