#pragma once

#include "gui/widgets/common/form.hpp"

#include <map>
#include <string>
#include <vector>

/// The rows for a set of words: the tags of a place, or the flags of a lane.
namespace thermarover::gui {

/// For each word, whether it is wanted.
using WordChanges = std::map<std::string, bool>;

/// Adds a switch for each of the `usual` words, which come with their labels, and a field for all others.
void addWordRows(Form& form, const QString& othersLabel, const std::vector<std::pair<std::string, QString>>& usual,
                 const std::vector<std::string>& words, const std::function<void(const WordChanges&)>& set);

/// Adds the words that are wanted and removes those that are not.
void applyWords(std::vector<std::string>& words, const WordChanges& changes);

} // namespace thermarover::gui
