/** The sizes of the thumbnails. The strip has the first, and the grid the one chosen last. */

const STORE = "restaple.grid-size";

/** The least width of a cell in pixels, and its picture's height as a share of its width. */
export const SIZES = [
  { name: "Small", width: 116, shape: 1.24 },
  { name: "Medium", width: 200, shape: 1.36 },
  { name: "Page heads", width: 330, shape: 0.56, heads: true },
  { name: "Large heads", width: 500, shape: 0.5, heads: true },
];

/** What a cell needs around its picture, for the handle and for the band. */
const BESIDE = 32;
const AROUND = 46;

export const rememberedSize = () =>
  Object.hasOwn(SIZES, localStorage.getItem(STORE)) ? Number(localStorage.getItem(STORE)) : 1;

export const rememberSize = (size) => localStorage.setItem(STORE, size);

/** The cells of a strip of some pages, or of a grid that fills some room. */
export function measure({ grid, size, pages }, room) {
  const { width: least, shape, heads = false } = SIZES[grid ? size : 0];
  const columns = grid ? Math.max(1, Math.floor(room / least)) : pages.length;
  const width = grid ? Math.floor(room / columns) : least;
  return { columns, width, height: Math.round((width - BESIDE) * shape) + AROUND, heads };
}
