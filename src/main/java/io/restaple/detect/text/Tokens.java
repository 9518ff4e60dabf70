package io.restaple.detect.text;

import io.restaple.batch.Box;
import io.restaple.batch.Word;
import io.restaple.detect.text.Token.Kind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Cuts words into tokens. Case and accents are dropped, and characters that OCR confuses become
 * one: l and i in words, O and 0 or l and 1 in numbers. Word lists go through the same mill.
 */
public final class Tokens {
  private static final Box NOWHERE = new Box(0, 0, 0, 0);
  private static final char[] PLAIN = plainLetters();
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern DATE =
      Pattern.compile(
          "\\D{0,2}(\\d{1,2}([-./])(\\d{1,2}|[A-Za-z]{3})\\2(19|20)?\\d\\d"
              + "|(19|20)\\d\\d[-./]\\d\\d[-./]\\d\\d)(\\D.*)?");

  private Tokens() {}

  public static List<Token> of(List<Word> words) {
    List<Token> tokens = new ArrayList<>(words.size() + 2);
    for (Word word : words) {
      add(word.text(), word.box(), tokens);
    }
    return tokens;
  }

  /** The keys of typed text. */
  public static List<String> keys(String text) {
    List<Token> tokens = new ArrayList<>();
    for (String word : SPACES.split(text, -1)) {
      add(word, NOWHERE, tokens);
    }
    return tokens.stream().map(Token::key).toList();
  }

  /** A letter in lower case without its accent. */
  public static char plain(char letter) {
    return letter < PLAIN.length ? PLAIN[letter] : Character.toLowerCase(letter);
  }

  private static void add(String text, Box box, List<Token> tokens) {
    char[] chars = text.toCharArray();
    int firstDigit = -1;
    int digits = 0;
    for (int i = 0; i < chars.length; i++) {
      if (isDigit(chars[i]) && digits++ == 0) {
        firstDigit = i;
      }
    }
    if (digits == 0 || (digits == 1 && isSlip(text, firstDigit))) {
      addWords(chars, chars.length, box, tokens);
      return;
    }
    // A label may stick to its value, as in "No.4711".
    int value = firstDigit;
    while (value > 0 && ":#.°º".indexOf(chars[value - 1]) < 0) {
      value--;
    }
    addWords(chars, value, box, tokens);
    tokens.add(new Token(numberKey(chars, value), kindOf(text.substring(value), digits), box));
  }

  /** A 0 or 1 that stands for a letter, as in "INV0ICE". */
  private static boolean isSlip(String text, int digit) {
    return text.length() >= 4
        && text.charAt(digit) <= '1'
        && digit + 1 < text.length()
        && Character.isLetter(text.charAt(digit + 1))
        && (digit == 0 || Character.isLetter(text.charAt(digit - 1)));
  }

  /** Builds each key in place, over the characters that it came from. */
  private static void addWords(char[] chars, int end, Box box, List<Token> tokens) {
    int length = 0;
    for (int i = 0; i <= end; i++) {
      char c = i < end ? plain(chars[i]) : ' ';
      if (isLetterOrDigit(c)) {
        length = append(chars, length, c);
        continue;
      }
      if (length > 0) {
        tokens.add(new Token(new String(chars, 0, length), Kind.WORD, box));
        length = 0;
      }
      if (c == '#' || c == '№') {
        tokens.add(new Token("no", Kind.WORD, box));
      }
    }
  }

  /** Returns the new length of the key. */
  private static int append(char[] key, int length, char letter) {
    char c = letter == 'l' || letter == '1' ? 'i' : letter == '0' ? 'o' : letter;
    char before = length == 0 ? ' ' : key[length - 1];
    // An English engine reads ü as ii, and any engine may read m as rn.
    if ((c == 'i' && before == 'i') || (c == 'n' && before == 'r')) {
      key[length - 1] = c == 'i' ? 'u' : 'm';
      return length;
    }
    key[length] = c;
    return length + 1;
  }

  private static String numberKey(char[] chars, int from) {
    int length = 0;
    for (int i = from; i < chars.length; i++) {
      char c = plain(chars[i]);
      if (isLetterOrDigit(c)) {
        chars[length++] = c == 'o' ? '0' : c == 'l' || c == 'i' ? '1' : c;
      }
    }
    return new String(chars, 0, length);
  }

  private static boolean isLetterOrDigit(char plain) {
    return (plain >= 'a' && plain <= 'z')
        || isDigit(plain)
        || (plain > 127 && Character.isLetterOrDigit(plain));
  }

  private static Kind kindOf(String text, int digits) {
    int end = text.length();
    while (!isDigit(text.charAt(end - 1))) {
      end--;
    }
    boolean cents = end >= 4 && ".,".indexOf(text.charAt(end - 3)) >= 0;
    if (digits >= 3 && text.length() - digits >= 2 && DATE.matcher(text).matches()) {
      return Kind.DATE;
    }
    return cents || "$€£".indexOf(text.charAt(0)) >= 0 ? Kind.AMOUNT : Kind.NUMBER;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static char[] plainLetters() {
    char[] plain = new char[0x180];
    for (char c = 0; c < plain.length; c++) {
      char base = c < 0xC0 ? c : Normalizer.normalize("" + c, Normalizer.Form.NFD).charAt(0);
      plain[c] = Character.toLowerCase(base);
    }
    plain['ß'] = 'b'; // as an English engine reads it
    plain['°'] = 'o';
    plain['º'] = 'o';
    return plain;
  }
}
