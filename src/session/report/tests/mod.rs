//! What the commands show, in number systems and in the other kinds of base.

mod kinds;
mod systems;
