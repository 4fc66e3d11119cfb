#pragma once

#include "gui/session/session.hpp"

#include <QListWidget>

namespace thermarover::gui {

/// The project's images as small pictures, which are made only as they come into view.
class ThumbnailList : public QListWidget {
    Q_OBJECT

public:
    explicit ThumbnailList(Session& session);

    /// Lists the project's images, with this one as the current.
    void showShots(const std::string& current);
    /// The ids of those that are selected.
    std::vector<std::string> chosen() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void makeThumbnailsInView();

    Session& session_;
    std::vector<std::string> ids_;
};

} // namespace thermarover::gui
