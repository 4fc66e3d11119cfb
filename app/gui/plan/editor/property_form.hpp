#pragma once

#include "gui/plan_view/plan_page.hpp"
#include "gui/session/session.hpp"

namespace thermarover::gui {

/// The properties of the selected rooms, nodes, lanes or floor, to read and to change. Hidden when there are none.
class PropertyForm : public Form {
    Q_OBJECT

public:
    explicit PropertyForm(Session& session);

    /// The page in front, whose own rows come first.
    void setPage(PlanPage& page);

private:
    void rebuild();
    bool addRows();
    void showRoom(const Room& room);
    void showNode(const Node& node);
    void showNodes();
    void showFloor(const Floor& floor);
    void addTags(const Node& node);

    Session& session_;
    PlanPage* page_ = nullptr;
};

/// Adds the rows by which the selected lanes are changed, all at once. `lanes` must not be empty.
void addLaneRows(Form& form, Session& session, const std::vector<const Edge*>& lanes);

/// Removes the selected nodes and lanes.
void deleteSelection(Session& session);

/// A switch for each of the `usual` words, and a field for the user's own. `set` is given a word and whether it is
/// wanted.
void addWordRows(Form& form, const QString& othersLabel, const std::vector<std::pair<std::string, QString>>& usual,
                 const std::vector<std::string>& words,
                 const std::function<void(const std::map<std::string, bool>&)>& set);

/// Adds the words that are wanted and removes those that are not.
void applyWords(std::vector<std::string>& words, const std::map<std::string, bool>& changes);

} // namespace thermarover::gui
