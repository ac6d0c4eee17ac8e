"""From a subject and options to the film that a painter is given."""

from dataclasses import replace

from ..model.names import label
from ..scene.film import Film
from .contact_sheet import contact_sheet, panel_room
from .options import Options
from .slide import Framing, framed
from .subjects import Subject


def film_of(subject: Subject, steps: list[int] | None, options: Options) -> Film:
    if options.sheet and steps:
        views = subject.views(options)
        room = panel_room(views, max(len(views), len(subject.searches)))
        picture = subject.picture(steps, room, replace(options, crop=True))
        captions = [
            f"Step {step}. {text}" for step, text in zip(steps, picture.captions, strict=True)
        ]
        title = subject.title if options.title is None else label(options.title)
        return contact_sheet(picture.film, title, captions if options.caption else [], options.key)
    framing = Framing(options.title, options.caption, bool(options.crop), options.key)
    return framed(subject.picture(steps, framing.room, options), framing, subject.title)
