from soiltui.cli import main

main()
