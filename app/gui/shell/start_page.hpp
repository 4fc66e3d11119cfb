#pragma once

#include <QWidget>

namespace thermarover::gui {

class ProjectFiles;

/// The first thing that a user sees: the sample, a way to open their own files, and what they had open lately.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(ProjectFiles& files);
};

} // namespace thermarover::gui
