// The same translator as a command: it prints the listing for a program's file.
#include <epl/property.h>

#include <iostream>

std::string translate(const epl::ast::Program& program);

int main(int count, char** arguments) try {
  if (count != 2) throw std::invalid_argument("usage: my_translator FILE");
  std::cout << translate(epl::read_program(arguments[1]));
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
