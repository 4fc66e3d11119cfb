#pragma once

class QWidget;

namespace thermarover::gui {

class Sharing;

/// The switches and the two links. Sharing goes on after it is closed.
void runShareDialog(Sharing& sharing, QWidget* parent);

} // namespace thermarover::gui
