#pragma once

#include "thermarover/project/project.hpp"

#include <functional>

class QString;

namespace thermarover::gui {

class Form;

/// Changes the review of the finding that a form shows. The text describes the step for the history.
using ReviewEditor = std::function<void(const QString&, const std::function<void(Review&)>&)>;

/// Adds a finding's category and its action to a form. Returns what shows them for a finding, or hides them for null.
std::function<void(const Project&, const Scan*, const Finding*)> addCategoryRows(Form& form, const ReviewEditor& edit);

} // namespace thermarover::gui
