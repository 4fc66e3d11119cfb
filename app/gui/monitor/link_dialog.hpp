#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Lets the user describe how a real robot is reached, and stores that as the project's link of that number, which may
/// be the next.
void editLink(Session& session, QWidget* parent, std::size_t number);

/// For the links that name a user. Nothing if the user cancels.
std::optional<std::map<std::string, std::string>> askForPasswords(const Project& project, QWidget* parent);

} // namespace thermarover::gui
