"""What painters are given: shapes in drawing order, and for each frame the looks that change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from .changes import drawn_out
from .shapes import HIDDEN, UNSEEN, Line, Look, Scene, Shape, Size, Text, at_rest, bounds_of


@dataclass
class Film:
    """A shape's id is its index. The first frame has a look for every shape."""

    size: Size
    shapes: list[Shape]
    frames: list[dict[int, Look]]
    captions: Sequence[str] = field(default_factory=list)
    title: str = ""
    is_paged: bool = False  # its frames are pages, and not steps

    @classmethod
    def blank(cls, size: Size, frames: int = 1) -> "Film":
        return cls(size, [], [{} for _ in range(frames)])

    @classmethod
    def of(cls, scene: Scene, steps: Sequence[int]) -> "Film":
        """Record a scene at these steps. Shapes that never show are left out."""
        now: dict[Shape, Look] = {shape: at_rest(shape) for shape in scene.shapes}
        frames: list[dict[Shape, Look]] = []
        for looks in drawn_out(scene.changes(steps)):
            changed = {s: look for s, look in looks.items() if now.get(s, UNSEEN) != look}
            now.update(changed)
            frames.append(changed if frames else dict(now))
        shown = {shape for frame in frames for shape, look in frame.items() if look.role != HIDDEN}
        shapes = sorted((shape for shape in now if shape in shown), key=lambda shape: shape.layer)
        ids = {shape: index for index, shape in enumerate(shapes)}
        frames[0] = {shape: frames[0].get(shape, UNSEEN) for shape in shapes}
        return cls(
            scene.size,
            [shape.moved(-scene.bounds.left, -scene.bounds.top, 1) for shape in shapes],
            [{ids[s]: look for s, look in frame.items() if s in ids} for frame in frames],
        )

    @classmethod
    def of_pages(cls, pages: Sequence["Film"]) -> "Film":
        """From stills of one size."""
        film = cls(pages[0].size, [], [{} for _ in pages], is_paged=True)
        for number, page in enumerate(pages):
            looks = {len(film.shapes) + index: look for index, look in page.frames[0].items()}
            film.shapes += page.shapes
            for hidden in {0, number + 1} - {number, len(pages)}:
                film.frames[hidden].update(dict.fromkeys(looks, UNSEEN))
            film.frames[number].update(looks)
        return film

    def paste(self, other: "Film", x: float, y: float, scale: float = 1, group: str = "") -> None:
        """Put a film of the same length on top, with its top left corner at (x, y)."""
        offset = len(self.shapes)
        self.shapes += [shape.moved(x, y, scale) for shape in other.shapes]
        for shape in self.shapes[offset:] if group else ():
            shape.group = group
        for frame, theirs in zip(self.frames, other.frames, strict=True):
            frame.update((offset + index, look) for index, look in theirs.items())

    def add(self, shape: Shape, texts: Sequence[str] = ()) -> None:
        """Put one shape on top: the same in every frame, or with a text for each."""
        index, look = len(self.shapes), at_rest(shape)
        self.shapes.append(shape)
        self.frames[0][index] = look
        for number, text in enumerate(texts):
            if not number or text != texts[number - 1]:
                self.frames[number][index] = Look(look.role, text)

    def stills(self) -> Iterator[list[tuple[Shape, Look]]]:
        """Each frame in full: the shapes that show, with their looks."""
        looks: dict[int, Look] = {}
        for frame in self.frames:
            looks.update(frame)
            yield [(s, looks[i]) for i, s in enumerate(self.shapes) if looks[i].role != HIDDEN]

    def still(self, number: int) -> "Film":
        looks = {i: look for frame in self.frames[: number + 1] for i, look in frame.items()}
        return replace(self, frames=[looks], captions=self.captions[number : number + 1])

    def shown_only(self) -> "Film":
        """The first frame, without its hidden shapes."""
        shown = next(self.stills())
        frame = {index: look for index, (_, look) in enumerate(shown)}
        return replace(self, shapes=[shape for shape, _ in shown], frames=[frame])

    def smallest_text(self) -> float:
        written = {i for frame in self.frames for i, look in frame.items() if look.text}
        shapes = (self.shapes[index] for index in written)
        return min((s.size for s in shapes if not isinstance(s, Line)), default=float("inf"))

    def roles(self) -> set[str]:
        return {look.role for frame in self.frames for look in frame.values()}

    def characters(self) -> set[str]:
        texts = {look.text for frame in self.frames for look in frame.values()}
        return set("".join(texts)) - {"\n"}

    def trimmed(self) -> "Film":
        """Cut down to the shapes that show in some frame."""
        seen = {(i, look.text) for f in self.frames for i, look in f.items() if look.role != HIDDEN}
        shown = ((self.shapes[index], text) for index, text in seen)
        edges = bounds_of((replace(s, text=t) if isinstance(s, Text) else s for s, t in shown), 3)
        film = Film.blank(edges.size, len(self.frames))
        film.paste(self, -edges.left, -edges.top)
        return film

    def padded(self, aspect: float) -> "Film":
        """Centred in the smallest frame of this width to height."""
        width, height = self.size
        return self.centred(Size(max(width, height * aspect), max(height, width / aspect)), 1)

    def centred(self, size: Size, scale: float) -> "Film":
        film = replace(self, size=size, shapes=[], frames=[{} for _ in self.frames])
        x, y = ((whole - own * scale) / 2 for whole, own in zip(size, self.size, strict=True))
        film.paste(self, x, y, scale)
        return film
