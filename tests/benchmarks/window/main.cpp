#include "gui/widgets/viewport/viewport.hpp"
#include "support/benchmark_table/table.hpp"

#include <QApplication>

int main(int count, char** arguments) {
    thermarover::gui::Viewport::prepareOpenGl();
    const QApplication application(count, arguments);
    return thermarover::test::runBenchmarks(count, arguments);
}
