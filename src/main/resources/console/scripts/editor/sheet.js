import { fill, h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/**
 * A page's picture, fitted into whatever space it is given, however it is turned. The thumbnail
 * stands in until the large picture arrives. Marks lie on the paper and turn with it.
 */
export function sheet(state, index, large) {
  const marks = h(".marks");
  const paper = h(".paper");
  const element = h(".sheet.waiting", paper);

  function picture(kind, alt) {
    const image = h("img", {
      loading: large ? null : "lazy",
      src: state.picture(index, kind),
      alt,
      draggable: "false",
    });
    image.addEventListener("load", () => {
      element.classList.remove("waiting");
      element.style.setProperty("--aspect", image.naturalWidth / image.naturalHeight);
    });
    return image;
  }

  const main = picture(large ? "image" : "thumbnail", large ? `Page ${index + 1}` : "");
  fill(
    paper,
    h(".wait", icon("clock"), large && "Loading the page…"),
    large && picture("thumbnail", ""),
    main,
    marks,
  );
  const settled = new Promise((resolve) => {
    main.addEventListener("load", resolve);
    main.addEventListener("error", () => {
      element.classList.remove("waiting");
      fill(paper, h(".missing", icon("alert"), large && "This page cannot be shown."));
      resolve();
    });
  });

  return {
    element,
    marks,
    settled,
    update() {
      const { turn, removed } = state.pageOf(index);
      element.style.setProperty("--turn", `${turn}deg`);
      element.classList.toggle("sideways", turn % 180 !== 0);
      element.classList.toggle("removed", Boolean(removed));
    },
    /** Whether the picture has come, or will never come. */
    loaded: () => main.complete,
    /** Width over height as the page is shown, once that is known. */
    aspect() {
      const aspect = main.naturalWidth / main.naturalHeight;
      return state.pageOf(index).turn % 180 ? 1 / aspect : aspect;
    },
    /** Gives up pictures that are still on their way. */
    drop() {
      paper.querySelectorAll("img").forEach((image) => image.removeAttribute("src"));
    },
  };
}
