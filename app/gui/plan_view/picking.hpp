#pragma once

#include "gui/session/document.hpp"
#include "gui/widgets/common/map_view.hpp"

/// What is under the pointer on the floor that is shown. Each returns null if there is nothing.
namespace thermarover::gui {

const Node* nodeUnder(const Document& document, const Pointer& pointer);
const Edge* laneUnder(const Document& document, const Pointer& pointer);
const Room* roomUnder(const Document& document, const Pointer& pointer);

/// The node under the pointer, or else that of the room under it.
const Node* placeUnder(const Document& document, const Pointer& pointer);

/// Where the selection is: a floor, and a box on it. The box is empty if nothing with a place is selected.
std::pair<std::string, Box2> extentOfSelection(const Document& document);

} // namespace thermarover::gui
