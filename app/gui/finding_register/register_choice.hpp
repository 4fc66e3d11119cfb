#pragma once

#include "gui/session/session.hpp"

#include "thermarover/project/register_entries.hpp"

namespace thermarover::gui {

/// The register's entries that are listed, and the one that is chosen. All parts of the workspace follow it.
class RegisterChoice : public QObject {
    Q_OBJECT
public:
    enum class Filter { All, Outstanding, Changed, Unreviewed };

    RegisterChoice(Session& session, QObject* parent);

    /// The entries point into the project, so they must not be kept.
    std::vector<RegisterEntry> listed() const;
    std::optional<RegisterEntry> chosen() const;
    int number() const { return number_; }

    /// Chooses the finding of that number and shows its floor. Zero chooses none.
    void choose(int number);
    void setFilter(Filter filter);

Q_SIGNALS:
    void changed();

private:
    Session& session_;
    Filter filter_ = Filter::All;
    int number_ = 0;
};

} // namespace thermarover::gui
